using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Forecasting;

/// <summary>
/// All that is known at a forecast's origin. A method is given nothing else, so it cannot see what came later.
/// </summary>
internal sealed class History
{
    // A count of which less has arrived says too little to be scaled up.
    private const double LeastArrived = 0.25;

    // The cases of the last three years are few if there are under ten a year, or if they come in under four months and
    // most months have none.
    private const int RecentMonths = 36, LeastCases = 3 * SeasonFlags.LeastCases, LeastMonths = 4;

    private History(Problem problem, FitSettings settings)
    {
        (Problem, Settings) = (problem, settings);
        Cases = [.. Series.Observations.Select(seen =>
            problem.Surveillance.ArrivedOf(seen.Period) is >= LeastArrived and var share && seen.Cases is { } cases
                ? (long)Math.Round(cases / share)
                : (long?)null)];
    }

    /// <summary>
    /// For its counts, weather and reporting. Its model holds means over the whole file, and is not for use.
    /// </summary>
    public Problem Problem { get; }

    /// <summary>With no default that was taken from the data.</summary>
    public FitSettings Settings { get; }

    public CaseSeries Series => Problem.Series;

    /// <summary>Each period's count, with the reports that are still to come added.</summary>
    public long?[] Cases { get; }

    /// <summary>An origin is named by the number of periods before it.</summary>
    public int Origin => Cases.Length;

    /// <summary>How many of the latest periods have no count.</summary>
    public int Unreported => Origin - 1 - Array.FindLastIndex(Cases, cases => cases is not null);

    public bool HasFewCases => RecentCases.Sum(seen => seen.Cases) < LeastCases
        || (Problem.Seasonal && MonthsWithCases < Math.Min(LeastMonths, MonthsCounted / 2));

    /// <summary>
    /// Whether the cases are too few for a seasonal model, which would take a chance cluster for a steep rise.
    /// </summary>
    public bool HidesGrowth => Problem.Seasonal && HasFewCases;

    /// <summary>
    /// Whether forecasts are held to the <see cref="Record"/>. One outbreak is meant to pass all that came before.
    /// </summary>
    public bool IsBounded => Problem.Seasonal || HasFewCases;

    public string RecentCasesText => $"{Wording.Count(RecentCases.Sum(seen => seen.Cases ?? 0), "case")} in "
        + (MonthsWithCases > 0 ? $"{MonthsWithCases} of " : "")
        + $"the last {Wording.Count(MonthsCounted, "month")}";

    private IEnumerable<Observation> RecentCases =>
        Series.Observations.Where(seen => seen.Cases is not null).TakeLast(Periods(RecentMonths));

    private int MonthsCounted => RecentCases.DistinctBy(MonthOf).Count();

    private int MonthsWithCases => RecentCases.Where(seen => seen.Cases > 0).DistinctBy(MonthOf).Count();

    /// <summary>
    /// All of a plan's series. A saved fit's settings hold the series' mean population as if it had been given.
    /// </summary>
    public static History Of(FitPlan plan) => new(plan.Problem, plan.Settings with
    {
        Population = plan.Settings.Population == (plan.Series.Population ?? PopulationSize.Unlimited)
            || plan.Settings.PopulationByYear.Count > 0 ? null : plan.Settings.Population,
        SeasonStart = null,
        Window = null,
    });

    /// <summary>What was known at an earlier origin.</summary>
    public History At(int origin)
    {
        if (origin == Origin)
            return this;
        var (problem, byYear) = (Problem.KnownAt(origin), Settings.PopulationByYear);
        var past = byYear.Where(pair => pair.Key < problem.Series.Observations[^1].Period.Next.Year).ToDictionary();
        return new(problem, past.Count > 1 || byYear.Count == 0
            ? Settings with { PopulationByYear = past }
            : Settings with
            {
                PopulationByYear = new Dictionary<int, double>(),
                PopulationChanges = false,
                Population = past.Count == 1 ? past.Values.Single() : null,
            });
    }

    /// <summary>The highest count, and at least 1, of the years that the model has at an origin.</summary>
    public double Record(int origin) =>
        Math.Max(1, Cases[Math.Max(0, origin - Periods(12 * ForecastProblem.Years))..origin].Max() ?? 0);

    /// <summary>The known periods, and so many after them.</summary>
    public Period[] Calendar(int ahead) =>
        [.. Series.WithCounts(new long?[Origin + ahead]).Observations.Select(seen => seen.Period)];

    /// <summary>The whole number of periods, at least one, that is nearest to so many months.</summary>
    public int Periods(double months) => Math.Max(1, (int)Math.Round(months * Series.Kind switch
    {
        PeriodKind.Day => TransmissionCurve.Year / 12,
        PeriodKind.Week => TransmissionCurve.Year / 12 / 7,
        _ => 1,
    }));

    private static (int, int) MonthOf(Observation seen) => (seen.Period.Start.Year, seen.Period.Start.Month);
}
