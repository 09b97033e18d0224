using Lotka.Models;

namespace Lotka.Solvers;

/// <summary>How random runs are made in continuous time.</summary>
public enum StochasticMethod
{
    /// <summary>One move at a time.</summary>
    Exact,

    /// <summary>Many moves in each short step, which suits large populations.</summary>
    TauLeap,
}

/// <summary>Where a simulation starts, what befalls it, which days it shows, and the part that chance plays.</summary>
public sealed record SimulationSettings
{
    private const double MostRows = 1e6, MostDays = 1e6, MostRuns = 1e6, LeastCv = 0.001, MostCv = 10;
    private const string EventExample = "100: S_m, E_m, I_m *= 0.2";

    /// <summary>How long to solve the model for; in discrete time, the steps. It must be given.</summary>
    [Setting("days", "N", "How long to solve the model for.")]
    public double? Days { get; init; }

    /// <summary>The days between rows.</summary>
    [Setting("every", "D", "Days between rows. Default: 1.")]
    public double Every { get; init; } = 1;

    /// <summary>First sizes of compartments. The others keep theirs: 0.1% of hosts are infectious.</summary>
    [Setting("start", "STATE=VALUE",
        "A compartment's first size. The others keep theirs: 0.1% of hosts are infectious.")]
    public IReadOnlyDictionary<string, double> Start { get; init; } = new Dictionary<string, double>();

    /// <summary>Sudden changes, each written as in <c>100: S_m, E_m, I_m *= 0.2</c>.</summary>
    [Setting("at", "DAY: CHANGE", $"A sudden change, with *=, += or =. Repeatable. For example: \"{EventExample}\"")]
    public IReadOnlyList<string> Events { get; init; } = [];

    /// <summary>Whether whole individuals move, by chance. The settings that follow need it.</summary>
    [Setting("stochastic", help: "Move whole individuals, by chance.")]
    public bool Stochastic { get; init; }

    /// <summary>How many random runs to make.</summary>
    [Setting("runs", "N", "How many stochastic runs to make.")]
    public int Runs { get; init; } = 1;

    /// <summary>By default the runs are exact, unless that would be slow.</summary>
    [Setting("method", help: "How to make them. Default: exact, unless that would be slow.",
        Words = ["exact", "tau-leap"])]
    public StochasticMethod? Method { get; init; }

    /// <summary>For a compartment, the distribution of a stay there, such as <c>fixed</c> or <c>gamma:4</c>.</summary>
    [Setting("duration", "STATE=SHAPE",
        $"The distribution of a stay in a compartment: {Duration.Forms}. Its mean is the model's. Repeatable.")]
    public IReadOnlyDictionary<string, string> Durations { get; init; } = new Dictionary<string, string>();

    /// <summary>The standard deviation of hosts' biting rates over their mean.</summary>
    [Setting("biting_cv", "CV",
        "How much hosts differ in how often they are bitten: the standard deviation over the mean.")]
    public double BitingCv { get; init; }

    /// <summary>Fixes every random number.</summary>
    [Setting("seed", "N", "Fixes every random number.")]
    public long Seed { get; init; } = 1;

    /// <summary>Whether individuals differ in ways that only exact runs can follow.</summary>
    internal bool IsIndividual => Durations.Count > 0 || BitingCv > 0;

    internal Dictionary<string, Duration> Shapes()
    {
        Dictionary<string, Duration> shapes = [];
        foreach (var (name, form) in Durations)
        {
            shapes[name.Replace(" ", "", StringComparison.Ordinal)] = Duration.Parse(form) ?? throw new InputException(
                $"{Advice.Setting("duration", $"{name}={form}")}: write a compartment, =, and {Duration.Forms}, with a "
                + $"SHAPE of 0.01 to 1e6 or a CV of 0 to 10. For example: {Advice.Setting("duration", "E=gamma:4")}");
        }
        return shapes;
    }

    /// <summary>The model with the events. Messages give the setting's name as their place.</summary>
    internal Model WithEvents(Model model)
    {
        if (Events.FirstOrDefault(text => !text.Contains(':') || text.Contains('\n')) is { } odd)
        {
            throw new InputException($"{Advice.Setting("at", odd)}: write a day, a colon and one change, in quotes. "
                + $"For example: {Advice.Setting("at", EventExample)}");
        }
        string statements = string.Join('\n', Events.Select(text => $"at {text}"));
        return Events.Count == 0 ? model : model.Extended(statements, Advice.Setting("at"));
    }

    /// <summary>Checks every setting, and gives the days that have a row.</summary>
    internal double[] CheckedDays(Model model)
    {
        CheckChance();
        double length = Days
            ?? throw new InputException($"Say how long to solve the model for, as in {Advice.Setting("days", "365")}.");
        if (length is not (>= 0 and <= MostDays))
            throw Refused("days", length, $"give 0 to {Wording.Count(MostDays)}.");
        if (!(Every > 0 && double.IsFinite(Every) && length / Every <= MostRows))
        {
            throw Refused("every", Every,
                $"give a number of days above zero that makes at most {Wording.Count(MostRows)} rows.");
        }
        var (key, value) = double.IsInteger(length) ? ("every", Every) : ("days", length);
        if (model.IsDiscrete && !double.IsInteger(value))
            throw Refused(key, value, $"{model.Name} goes in whole steps. Give a whole number.");
        int last = length == 0 ? 0 : Math.Max(1, (int)Math.Ceiling(length / Every - 1e-9));
        return [.. Enumerable.Range(0, last).Select(row => Math.Round(row * Every, 12)), length];
    }

    private static InputException Refused(string key, double value, string fix) =>
        new($"{Advice.Setting(key, Wording.Exact(value))}: {fix}");

    private void CheckChance()
    {
        string? given = Runs != 1 ? Advice.Setting("runs")
            : Method is not null ? Advice.Setting("method")
            : Durations.Count > 0 ? Advice.Setting("duration")
            : BitingCv != 0 ? Advice.Setting("biting_cv")
            : null;
        if (given is not null && !Stochastic)
            throw new InputException($"{given} applies to runs with chance. Add {Advice.Setting("stochastic")}.");
        if (Runs < 1 || Runs > MostRuns)
            throw Refused("runs", Runs, $"give 1 to {Wording.Count(MostRuns)}.");
        if (BitingCv is not (0 or (>= LeastCv and <= MostCv)))
            throw Refused("biting_cv", BitingCv, $"give 0, or {Wording.Exact(LeastCv)} to {Wording.Exact(MostCv)}.");
    }
}
