using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Data;
using Lotka.Files;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Planning;

/// <summary>
/// The recipe of a synthetic case series. It is solved by the adaptive solver, which shares no steps with a fit.
/// </summary>
public sealed record SyntheticSeries
{
    private const int MostYears = 500;

    internal SyntheticSeries(Model model, PeriodKind kind, Period span, double firstRate) =>
        (Model, Kind, Span, FirstRate) = (model, kind, span, firstRate);

    /// <summary>The model that makes the cases.</summary>
    public Model Model { get; init; }

    /// <summary>Fixes every random number.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The values that are set in the model and change nothing.</summary>
    public IReadOnlyList<string> Notes => [.. Model.IdleValuesInFit()];

    internal PeriodKind Kind { get; init; }

    /// <summary>The series has the periods that start within it.</summary>
    internal Period Span { get; init; }

    /// <summary>The cases a day that the first state is in balance with.</summary>
    internal double FirstRate { get; init; }

    /// <summary>a0 to a4 of the transmission curve.</summary>
    internal IReadOnlyList<double> Waves { get; init; } = [0, 0, 0, 0, 0];

    /// <summary>
    /// Departures from the yearly cycle, in order of date. They are joined by lines, and level beyond the ends.
    /// </summary>
    internal IReadOnlyList<(DateOnly Day, double Value)> Knots { get; init; } = [];

    /// <summary>The counts' variation beyond Poisson's; null for no noise at all, but for rounding.</summary>
    internal double? Cv { get; init; }

    /// <summary>Whether whole individuals move by chance, in one run by tau-leaping.</summary>
    internal bool Stochastic { get; init; }

    /// <summary>Reads a recipe from a TOML file.</summary>
    /// <exception cref="InputException">The file cannot be read, or a setting is missing or impossible.</exception>
    public static SyntheticSeries Read(string path)
    {
        var toml = new TomlSettings(path);
        DateOnly? Day(string key, string? text) =>
            text is null ? null : Wording.DateOrNull(text) ?? throw toml.Error(key, "write the date as 2020-01-31.");
        string source = toml.ModelName("model") ?? FitPlan.DefaultModel;
        var model = toml.Guarded("model", () => Model.Load(source)).With(toml.Numbers("set"));
        if (toml.Number("population") is { } people)
            model = model.With([new(model.WithRole(ParameterRole.Population)?.Name
                ?? throw toml.Error("population", $"{model.Name} has no parameter marked [population]."), people)]);
        var kind = toml.Text("period")?.ToLowerInvariant() switch
        {
            "day" => PeriodKind.Day,
            "week" => PeriodKind.Week,
            "month" or null => PeriodKind.Month,
            _ => throw toml.Error("period", "choose from day, week, month."),
        };
        var (from, to) = (Day("from", toml.Text("from")), Day("to", toml.Text("to")));
        var (firstRate, cv, seed) = (toml.Number("first_cases_per_day"), toml.Number("cv"), toml.Whole("seed"));
        double[] waves = [.. Unknowns.Waves.Select(name => toml.Number($"transmission.{name}") ?? 0)];
        var knots = toml.Numbers("transmission.knots")
            .Select(knot => (Day($"transmission.knots.{knot.Key}", knot.Key)!.Value, knot.Value)).Order().ToArray();
        bool stochastic = toml.Switch("stochastic") ?? false;
        toml.RefuseOthers();

        if (from is not { } first || (kind == PeriodKind.Month && first.Day != 1))
            throw toml.Error("from", "give the first day of the first period, as in from = 2015-07-01.");
        if (to is not { Year: < 9999 } last || last < first || last.Year - first.Year > MostYears)
            throw toml.Error("to", $"give the last day, which is after from and within {MostYears} years of it.");
        if (cv < 0)
            throw toml.Error("cv", "give 0 for Poisson counts, or more for wider ones.");
        if (!(firstRate > 0))
            throw toml.Error("first_cases_per_day", "give the cases a day at the start, above zero.");
        return new(model, kind, new Period(first, last), firstRate.Value)
        {
            Waves = waves,
            Knots = knots,
            Cv = cv,
            Stochastic = stochastic,
            Seed = seed ?? 1,
        };
    }

    /// <summary>ρ, the log of the R0 that transmission is heading for, on a day counted from the start.</summary>
    internal double Rho(double day) => Rho(new Graph().Constant(day)).Value;

    /// <summary>Makes the series, and writes its <c>date</c> and <c>cases</c> as CSV.</summary>
    public void WriteCsv(TextWriter writer) => Rows().WriteCsv(writer);

    /// <summary>Makes the series, and writes it as JSON with <c>columns</c> and <c>rows</c>.</summary>
    public void WriteJson(TextWriter writer) => Rows().WriteJson(writer);

    /// <summary>Makes the series. The same seed gives the same counts.</summary>
    /// <exception cref="InputException">The model reports no cases, or cannot have so many.</exception>
    public CaseSeries Generate()
    {
        if (!Model.HasReportedFlow || Model.IsDiscrete)
            throw new InputException($"{Model.Name} needs continuous time and a flow marked [reported] to give a case "
                + $"series. For an example, see: {Advice.Operation("models", FitPlan.DefaultModel)}");
        var graph = new Graph();
        var scale = new TransmissionScale(new ModelGraph(graph, Model));
        double[] start = [.. BalancedStart.Of(scale.At(graph.Constant(Rho(0))), FirstRate, FirstRate)
            .Select(size => size.Value)];
        if (!Array.TrueForAll(start, size => size >= 0))
            throw new InputException($"{Wording.Number(FirstRate)} cases a day at the start are more "
                + "than the population can have. Lower first_cases_per_day, or raise population.");

        var random = new RandomStream(Seed).Split("synthetic");
        var time = graph.Input(Dependence.State);
        var transmission = new Formula([time], [scale.Value(Rho(time))]);
        var simulation = Stochastic
            ? RandomRun(start, scale.Value(graph.Constant(Waves[0])).Value, random.Split("moves"))
            : Course.Of(Model, start, day => transmission.Evaluate([day])[0]);
        List<long?> counts = [];
        for (var period = Period.Of(Kind, Span.Start); Span.Contains(period.Start);
            period = Period.Of(Kind, period.Next))
        {
            double mean = Math.Clamp(simulation.AdvanceTo(period.Next.DayNumber - Span.Start.DayNumber), 0, 1e15);
            counts.Add(Cv is { } cv ? random.NegativeBinomial(mean, cv) : (long)Math.Round(mean));
        }
        return new CaseSeries(Kind, Span.Start, counts);
    }

    private ResultRows Rows() => new(["date", "cases"], StartsWithDate: true, Rows: Generate().Observations
        .Select(row => (string?[])[Wording.Date(row.Period.Start), ResultRows.Cell((double)row.Cases!)]));

    private Node Rho(Node day)
    {
        var (graph, angle) = (day.Graph, 2 * Math.PI / TransmissionCurve.Year * day);
        var rho = NodeMatrix.Dot([graph.One, angle.Cos(), angle.Sin(), (2 * angle).Cos(), (2 * angle).Sin()],
            Waves.Select(graph.Constant));
        foreach (var (before, after) in Knots.Zip(Knots.Skip(1)))
        {
            var along = (day - (before.Day.DayNumber - Span.Start.DayNumber))
                / Math.Max(1, after.Day.DayNumber - before.Day.DayNumber);
            rho += (after.Value - before.Value) * along.Max(graph.Zero).Min(graph.One);
        }
        return Knots.Count == 0 ? rho : rho + Knots[0].Value;
    }

    /// <param name="level">
    /// The transmission parameter at a0. Where a compartment is a share, it sets the individuals in the whole.
    /// </param>
    private LeapCourse RandomRun(double[] start, double level, RandomStream random)
    {
        var levelled = Model.With([new(Model.WithRole(ParameterRole.Transmission)!.Name, level)]);
        var network = new FlowNetwork(levelled, Span.Days + 31, formulas =>
            new TransmissionScale(formulas.At(formulas.Graph.Zero)).At(Rho(formulas.Time)).At(formulas.Time));
        return new LeapCourse(new LeapPlan(network), start, random);
    }
}
