using System.CommandLine;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Cli;

/// <summary>The flags of a stochastic simulation.</summary>
internal sealed class ChanceOptions
{
    private const double MostRuns = 1e6, LeastCv = 0.001, MostCv = 10;

    private readonly Option<bool> stochastic = new("--stochastic") { Description = "Move whole individuals, by chance." };
    private readonly Flag<long?> runs = Flags.Whole("--runs", "How many stochastic runs to make. Default: 1.");
    private readonly Flag<int?> method =
        Flags.Choice("--method", ["exact", "tau-leap"], "How to make them. Default: exact, unless that would be slow.");

    private readonly Flag<double?> bitingCv =
        Flags.Number("--biting-cv", "CV", "How much hosts differ in how often they are bitten: the standard deviation over the mean.");

    private readonly Option<string[]> durations = new("--duration")
    {
        HelpName = "STATE=SHAPE",
        Description = $"The distribution of a stay in a compartment: {Duration.Forms}. Its mean is the model's. Repeatable.",
        Arity = ArgumentArity.OneOrMore,
    };

    public Flag<long?> Threads { get; } = Flags.Threads();

    public Option[] All => [stochastic, runs.Option, method.Option, durations, bitingCv.Option];

    /// <summary>Null for a deterministic simulation.</summary>
    public ChanceSettings? Read(ParseResult parsed, long seed)
    {
        if (!parsed.GetValue(stochastic))
        {
            return All.Skip(1).FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray
                ? throw new InputException($"{stray.Name} applies to runs with chance. Add --stochastic.")
                : null;
        }
        var (count, cv) = (runs.Read(parsed) ?? 1, bitingCv.Read(parsed) ?? 0);
        if (count < 1 || count > MostRuns)
            throw new InputException($"--runs {Wording.Exact(count)}: give 1 to {Wording.Count(MostRuns)}.");
        if (cv is not (0 or (>= LeastCv and <= MostCv)))
            throw new InputException($"--biting-cv {Wording.Exact(cv)}: give 0, or {Wording.Exact(LeastCv)} to {Wording.Exact(MostCv)}.");
        var chosen = (ChanceMethod?)method.Read(parsed);
        return new() { Runs = (int)count, Seed = seed, Method = chosen, Durations = Durations(parsed), BitingCv = cv };
    }

    public Workers Workers(ParseResult parsed) => Numerics.Workers.Of(Flags.Small(Threads.Read(parsed)));

    private Dictionary<string, Duration> Durations(ParseResult parsed)
    {
        Dictionary<string, Duration> shapes = [];
        foreach (string text in parsed.GetValue(durations) ?? [])
        {
            if (text.Replace(" ", "", StringComparison.Ordinal).Split('=') is not [var name, var form]
                || Duration.Parse(form) is not { } shape)
            {
                throw new InputException($"--duration {text}: write a compartment, =, and {Duration.Forms}, "
                    + "with a SHAPE of 0.01 to 1e6 or a CV of 0 to 10. For example: --duration E=gamma:4");
            }
            shapes[name] = shape;
        }
        return shapes;
    }
}
