using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Data;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Fitting;

/// <summary>The recipe of a synthetic case series. It is solved by the adaptive solver, which shares no steps with a fit.</summary>
/// <param name="Span">The series has the periods that start within it.</param>
/// <param name="FirstRate">The cases a day that the first state is in balance with.</param>
internal sealed record SyntheticSeries(Model Model, PeriodKind Kind, Period Span, double FirstRate)
{
    private const int MostYears = 500;

    /// <summary>a0 to a4 of the transmission curve.</summary>
    public IReadOnlyList<double> Waves { get; init; } = [0, 0, 0, 0, 0];

    /// <summary>Departures from the yearly cycle, in order of date. They are joined by lines, and level beyond the ends.</summary>
    public IReadOnlyList<(DateOnly Day, double Value)> Knots { get; init; } = [];

    /// <summary>The counts' variation beyond Poisson's; null for no noise at all, but for rounding.</summary>
    public double? Cv { get; init; }

    public long Seed { get; init; } = 1;

    public static SyntheticSeries Read(string path)
    {
        var toml = new TomlSettings(path);
        var model = (toml.Model("model") ?? Model.Load(FitPlan.DefaultModel)).With(toml.Numbers("set"));
        if (toml.Number("population") is { } people)
            model = model.With([new(model.WithRole(ParameterRole.Population)?.Name
                ?? throw toml.Error("population", $"{model.Name} has no parameter marked [population]."), people)]);
        var (kind, from, to) = ((PeriodKind)(toml.Choice("period", "day", "week", "month") ?? (int)PeriodKind.Month), toml.Day("from"),
            toml.Day("to"));
        var (firstRate, cv, seed) = (toml.Number("first_cases_per_day"), toml.Number("cv"), toml.Whole("seed"));
        double[] waves = [.. Unknowns.Waves.Select(name => toml.Number($"transmission.{name}") ?? 0)];
        var knots = toml.Numbers("transmission.knots").Select(knot => (toml.DayOf($"transmission.knots.{knot.Key}", knot.Key), knot.Value))
            .Order().ToArray();
        toml.RefuseOthers();

        if (from is not { } first || (kind == PeriodKind.Month && first.Day != 1))
            throw toml.Error("from", "give the first day of the first period, as in from = 2015-07-01.");
        if (to is not { Year: < 9999 } last || last < first || last.Year - first.Year > MostYears)
            throw toml.Error("to", $"give the last day, which is after from and within {MostYears} years of it.");
        if (cv < 0)
            throw toml.Error("cv", "give 0 for Poisson counts, or more for wider ones.");
        if (!(firstRate > 0))
            throw toml.Error("first_cases_per_day", "give the cases a day at the start, above zero.");
        return new(model, kind, new Period(first, last), firstRate.Value) { Waves = waves, Knots = knots, Cv = cv, Seed = seed ?? 1 };
    }

    /// <summary>ρ, the log of the R0 that transmission is heading for, on a day counted from the start.</summary>
    public double Rho(double day)
    {
        double now = Span.Start.DayNumber + day, departure = Knots.Count == 0 ? 0 : Knots[0].Value;
        for (int knot = 1; knot < Knots.Count && Knots[knot - 1].Day.DayNumber < now; knot++)
        {
            var (before, after) = (Knots[knot - 1], Knots[knot]);
            departure = double.Lerp(
                before.Value, after.Value, Math.Min(1, (now - before.Day.DayNumber) / (after.Day.DayNumber - before.Day.DayNumber)));
        }
        return TransmissionCurve.Waves(day).Zip(Waves, (wave, coefficient) => wave * coefficient).Sum() + departure;
    }

    public CaseSeries Generate()
    {
        if (!Model.HasReportedFlow || Model.IsDiscrete)
            throw new InputException($"{Model.Name} needs continuous time and a flow marked [reported] to give a case series. "
                + $"For an example, see: lotka models {FitPlan.DefaultModel}");
        var graph = new Graph();
        var scale = new TransmissionScale(new ModelGraph(graph, Model));
        double[] start = [.. BalancedStart.Of(scale.At(graph.Constant(Rho(0))), FirstRate, FirstRate).Select(size => size.Value)];
        if (!Array.TrueForAll(start, size => size >= 0))
            throw new InputException($"{Wording.Number(FirstRate)} cases a day at the start are more than the population can have. "
                + "Lower first_cases_per_day, or raise population.");

        var rho = graph.Input(Dependence.State);
        var transmission = new Formula([rho], [scale.Value(rho)]);
        var simulation = new Simulation(Model, start, day => transmission.Evaluate([Rho(day)])[0]);
        var random = new RandomStream(Seed).Split("synthetic");
        List<long?> counts = [];
        for (var period = Period.Of(Kind, Span.Start); Span.Contains(period.Start); period = Period.Of(Kind, period.Next))
        {
            double mean = Math.Clamp(simulation.AdvanceTo(period.Next.DayNumber - Span.Start.DayNumber), 0, 1e15);
            counts.Add(Cv is { } cv ? random.NegativeBinomial(mean, cv) : (long)Math.Round(mean));
        }
        return new CaseSeries(Kind, Span.Start, counts);
    }
}
