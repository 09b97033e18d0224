using Lotka.Data;
using Lotka.Likelihood;

namespace Lotka.Fitting;

/// <summary>All that is known at a forecast's origin. A method is given nothing else, so it cannot see what came later.</summary>
internal sealed class History
{
    // A count of which less has arrived says too little to be scaled up.
    private const double LeastArrived = 0.25;

    private History(Problem problem, FitSettings settings)
    {
        (Problem, Settings) = (problem, settings);
        Cases = [.. Series.Observations.Select(seen => problem.Surveillance.ArrivedOf(seen.Period) is >= LeastArrived and var share
            && seen.Cases is { } cases ? (long)Math.Round(cases / share) : (long?)null)];
    }

    /// <summary>For its counts, weather and reporting. Its model holds means over the whole file, and is not for use.</summary>
    public Problem Problem { get; }

    /// <summary>With no default that was taken from the data.</summary>
    public FitSettings Settings { get; }

    public CaseSeries Series => Problem.Series;

    /// <summary>Each period's count, with the reports that are still to come added.</summary>
    public long?[] Cases { get; }

    /// <summary>An origin is named by the number of periods before it.</summary>
    public int Origin => Cases.Length;

    /// <summary>All of a plan's series. A saved fit's settings hold the series' mean population as if it had been given.</summary>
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

    /// <summary>The known periods, and so many after them.</summary>
    public Period[] Calendar(int ahead) => [.. Series.WithCounts(new long?[Origin + ahead]).Observations.Select(seen => seen.Period)];

    /// <summary>The whole number of periods, at least one, that is nearest to so many months.</summary>
    public int Periods(double months) => Math.Max(1, (int)Math.Round(months * Series.Kind switch
    {
        PeriodKind.Day => TransmissionCurve.Year / 12,
        PeriodKind.Week => TransmissionCurve.Year / 12 / 7,
        _ => 1,
    }));
}
