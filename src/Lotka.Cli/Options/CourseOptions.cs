using System.CommandLine;
using Lotka.Analysis;
using Lotka.Models;
using Lotka.Solvers;

namespace Lotka.Cli;

/// <summary>The flags that say where a simulation starts, what befalls it, and which days it shows.</summary>
internal sealed class CourseOptions
{
    /// <summary>It is also the place that messages give for its events.</summary>
    public const string EventFlag = "--at";

    private const double MostRows = 1e6, MostDays = 1e6, MostCells = 5e7;
    private const string EventExample = "--at \"100: S_m, E_m, I_m *= 0.2\"";

    private readonly Flag<double?> days = Flags.Number("--days", "N", "How long to solve the model for.");
    private readonly Flag<double?> every = Flags.Number("--every", "D", "Days between rows. Default: 1.");
    private readonly Assignments start =
        new("--start", "STATE", "A compartment's first size. The others keep theirs: 0.1% of hosts are infectious.", "I=1000");

    private readonly Option<string[]> events = new(EventFlag)
    {
        HelpName = "DAY: CHANGE",
        Description = $"A sudden change, with *=, += or =. Repeatable. For example: {EventExample}",
        Arity = ArgumentArity.OneOrMore,
    };

    public CourseOptions() => start.Option.AllowMultipleArgumentsPerToken = true;

    public Option[] All => [days.Option, every.Option, start.Option, events];

    public Model WithEvents(ParseResult parsed, Model model)
    {
        string[] given = parsed.GetValue(events) ?? [];
        if (Array.Find(given, text => !text.Contains(':') || text.Contains('\n')) is { } odd)
            throw new InputException($"--at {odd}: write a day, a colon and one change, in quotes. For example: {EventExample}");
        return given.Length == 0
            ? model
            : model.Extended(string.Join('\n', given.Select(text => $"at {text}")), EventFlag);
    }

    public double[] Start(ParseResult parsed, Model model)
    {
        double[] state = Introduction.Of(model);
        foreach (var (name, size) in start.Read(parsed))
        {
            state[model.IndexOfState(name.Replace(" ", "", StringComparison.Ordinal))] = size >= 0
                ? size
                : throw new InputException($"--start {name}={Wording.Exact(size)} is impossible. Give a size of zero or more.");
        }
        return state;
    }

    public Recorder Recorder(ParseResult parsed, Model model, int runs)
    {
        double length = days.Read(parsed) ?? throw new InputException("Say how long to solve the model for, as in --days 365.");
        double gap = every.Read(parsed) ?? 1;
        Check(model, length, gap);
        int last = length == 0 ? 0 : Math.Max(1, (int)Math.Ceiling(length / gap - 1e-9));
        var recorder = new Recorder(model, [.. Enumerable.Range(0, last).Select(row => Math.Round(row * gap, 12)), length]);
        double cells = (double)runs * recorder.Days.Length * recorder.Columns.Length;
        return cells <= MostCells
            ? recorder
            : throw new InputException($"The result would hold {Wording.Count(cells)} numbers; the limit is {Wording.Count(MostCells)}. "
                + $"Raise --every, or lower --days{(runs > 1 ? " or --runs" : "")}.");
    }

    private static void Check(Model model, double length, double gap)
    {
        if (length is < 0 or > MostDays)
            throw new InputException($"--days {Wording.Exact(length)}: give 0 to {Wording.Count(MostDays)}.");
        if (!(gap > 0 && length / gap <= MostRows))
        {
            throw new InputException(
                $"--every {Wording.Exact(gap)}: give a number of days above zero that makes at most {Wording.Count(MostRows)} rows.");
        }
        var (flag, value) = double.IsInteger(length) ? ("--every", gap) : ("--days", length);
        if (model.IsDiscrete && !double.IsInteger(value))
            throw new InputException($"{flag} {Wording.Exact(value)}: {model.Name} goes in whole steps. Give a whole number.");
    }
}
