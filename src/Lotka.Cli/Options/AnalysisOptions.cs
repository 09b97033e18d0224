using System.CommandLine;
using Lotka.Analysis;
using Lotka.Models;
using Lotka.Models.Language;
using Lotka.Numerics;

namespace Lotka.Cli;

/// <summary>The flags that ask <c>analyze</c> for more than its usual figures.</summary>
internal sealed class AnalysisOptions
{
    private readonly Flag<long?> kernel = Flags.Whole("--kernel", "Also give the generation kernel, for this many days.");
    private readonly Option<string[]> critical = Repeatable("--critical", "NAME", "Find the value at which R0 is 1. Repeatable.");
    private readonly Option<string[]> sweep = Repeatable("--sweep", "NAME=LOW..HIGH", "Vary a parameter. Give it twice for a grid.");
    private readonly Flag<long?> points = Flags.Whole("--points", "Values in each sweep. Default: 21.");
    private readonly Option<bool> sobol = new("--sobol") { Description = "Share out the variance of R0 over the parameters' ranges." };
    private readonly Flag<long?> samples = Flags.Whole("--samples", "Samples for --sobol. Default: 16,384, or fewer for a large model.");
    private readonly Flag<long?> seed = Flags.Seed(), threads = Flags.Threads();

    public Option[] All => [kernel.Option, critical, sweep, points.Option, sobol, samples.Option, seed.Option, threads.Option];

    public AnalysisRequest Read(ParseResult parsed, Model model)
    {
        int? Within(Flag<long?> flag, int least, int most, string what) => flag.Read(parsed) is not { } number ? null
            : number >= least && number <= most ? (int)number
            : throw new InputException($"{flag.Option.Name} {number}: give {least} to {Wording.Count(most)} {what}.");

        string[] sweeps = parsed.GetValue(sweep) ?? [];
        if (sweeps.Length > 2)
            throw new InputException($"--sweep {sweeps[2]}: at most two parameters can be swept. Fix the others with --set.");
        int? values = Within(points, 2, sweeps.Length > 1 ? 300 : 10_000, "values"), draws = Within(samples, 64, 1_000_000, "samples");
        if (values is not null && sweeps.Length == 0)
            throw new InputException("--points has no effect without a sweep. Add one, as in --sweep m=1..10.");
        if (draws is not null && !parsed.GetValue(sobol))
            throw new InputException("--samples has no effect without --sobol. Add that flag.");
        return new AnalysisRequest
        {
            KernelDays = Within(kernel, 1, 36_500, "days"),
            Critical = parsed.GetValue(critical) ?? [],
            Axes = Array.ConvertAll(sweeps, text => Axis(model, text, values ?? 21)),
            SobolSamples = parsed.GetValue(sobol) ? draws ?? SobolIndices.UsualSamples(model) : null,
            Seed = seed.Read(parsed) ?? 1,
            Workers = Workers.Of(Within(threads, 1, int.MaxValue, "threads")),
        };
    }

    private static Option<string[]> Repeatable(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description, Arity = ArgumentArity.OneOrMore };

    private static SweepAxis Axis(Model model, string text, int points) =>
        text.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var range]
            && Array.ConvertAll(range.Split(".."), ExpressionParser.NumberOrNull) is [{ } low, { } high]
            ? SweepAxis.Of(model, name, low, high, points)
            : throw new InputException($"--sweep {text}: write NAME=LOW..HIGH. For example: --sweep m=0.5..10");
}
