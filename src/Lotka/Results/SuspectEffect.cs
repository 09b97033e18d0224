using Lotka.Data;
using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Results;

/// <summary>
/// What suspect periods do to a fit's answer, from Laplace's approximation with them and without them.
/// </summary>
/// <param name="Seasons">With the flag <c>suspect_counts</c> on each whose verdict would rest on those periods.</param>
internal sealed record SuspectEffect(SeasonResult[] Seasons, IReadOnlyList<string> Warnings)
{
    private const int Draws = 400, MostNamed = 3;

    // The days over which a count moves the transmission curve: that of one knot.
    private const int Reach = 91;

    // A smaller share may be the approximation's own error.
    private const double LeastChange = 0.03;

    // Beyond this, even a figure that has no side would mislead.
    private const double LargeChange = 0.1;

    public static SuspectEffect Of(FitPlan plan, ModeSearch search, SeasonResult[] seasons,
        IReadOnlyList<SuspectPeriod> suspects, Workers workers)
    {
        if (suspects.Count == 0)
            return new(seasons, []);
        var rest = SuspectPeriods.Without(plan.Problem.Series, suspects);
        var refit = Refit((plan.Problem with { Series = rest }).CountedBy(plan.Problem.Surveillance), workers);
        Estimate?[] before = Approximate(search, plan, seasons, workers),
            after = refit is null ? new Estimate?[seasons.Length] : Approximate(refit, plan, seasons, workers);
        Shift? ShiftOf(SeasonResult season, int index)
        {
            if (season.HasFewCases || season.LeadingR0(plan.Settings) is not { } r0)
                return null;
            var without = rest.Within(season.Span)?.Total >= SeasonFlags.LeastCases
                ? Scaled(after[index], r0.Value / before[index]?.Value)
                : null;

            // A refit that fails casts no doubt on seasons that lie far from the suspects.
            return without is not null || IsNear(season, suspects) ? new(season.Name, r0, without) : null;
        }

        Shift?[] shifts = [.. seasons.Select(ShiftOf)];
        string effect = Effect([.. shifts.OfType<Shift>()],
            suspects is [var only] && only.Span == rest.PeriodAt(only.Span.Start), VerdictText.Noun(plan.Settings));
        return new(
            [.. seasons.Zip(shifts, (season, shift) => shift is { IsDecisive: true } ? Flagged(season) : season)],
            SuspectPeriods.Warnings(suspects, effect));
    }

    /// <summary>
    /// With no refit to tell, as for a stored fit that had none, every season near a suspect period is in doubt.
    /// </summary>
    public static SuspectEffect Unweighed(IEnumerable<SeasonResult> seasons, IReadOnlyList<SuspectPeriod> suspects) =>
        new(
            [.. seasons.Select(season =>
                season.R0Annual is not null && IsNear(season, suspects) ? Flagged(season) : season)],
            SuspectPeriods.Warnings(suspects, "Fit again to see what that does to R0."));

    private static SeasonResult Flagged(SeasonResult season) =>
        season with { Flags = [.. season.Flags, SeasonFlags.SuspectCounts] };

    private static bool IsNear(SeasonResult season, IEnumerable<SuspectPeriod> suspects) =>
        suspects.Any(suspect =>
            suspect.Span.DaysShared(new Period(season.Span.Start.AddDays(-Reach), season.Span.End.AddDays(Reach))) > 0);

    private static ModeSearch? Refit(Problem problem, Workers workers)
    {
        try
        {
            return problem.Series is { Total: >= SeasonFlags.LeastCases, Observed: >= FitPlan.LeastOutbreakPeriods }
                && new ModeSearch(problem, workers) is { Mode.Converged: true } search ? search : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static Estimate?[] Approximate(ModeSearch search, FitPlan plan, SeasonResult[] seasons, Workers workers)
    {
        var posterior = search.Posterior;
        double[][] positions = search.LaplacePositions(Draws, plan.Random.Split("suspects"));
        double[][] draws = [.. posterior.Solve(positions, withMeans: false)
            .Where(one => double.IsFinite(one.LogDensity)).Select(one => one.Draw)];
        return draws.Length == 0 ? new Estimate?[seasons.Length] : Array.ConvertAll(
            SeasonFigures.ByDraw(posterior.Problem,
                posterior.Grid, [.. seasons.Select(season => season.Span)], draws, workers),
            season => SeasonFigures.Summary(posterior.Problem.Seasonal ? season.Annual : season.Peak));
    }

    private static Estimate? Scaled(Estimate? r0, double? factor) =>
        r0 is null || factor is not { } by ? null : new(by * r0.Value, by * r0.Lower, by * r0.Upper);

    private static string Effect(Shift[] shifts, bool isOne, string noun)
    {
        string without = isOne ? "Without it" : "Without them";
        Shift[] lost = [.. shifts.Where(shift => shift.Without is null)],
            moved = [.. shifts.Where(shift => shift.Change > LeastChange)
                .OrderByDescending(shift => shift.Change).Take(MostNamed)];
        string[] parts =
        [
            .. shifts.Intersect(moved).Select(shift => $"{shift.Season} would be about "
                + $"{Wording.Number(shift.Without!.Value)}, not {Wording.Number(shift.With.Value)}"),
            .. lost.Length == 0 ? []
                : new[] { $"{Wording.List(lost.Select(shift => shift.Season))} could not be estimated" },
        ];
        return parts.Length > 0 ? $"{without}, the {noun} of {string.Join("; that of ", parts)}."
            : shifts.Length > 0
                ? $"{without}, no season's {noun} would move by more than {Wording.Count(100 * LeastChange)}%."
            : "";
    }

    /// <param name="Without">Null when too little is left to estimate it.</param>
    private sealed record Shift(string Season, Estimate With, Estimate? Without)
    {
        public double? Change => Without is null ? null : Math.Abs(Without.Value / With.Value - 1);

        public bool IsDecisive => Without is null || (Side(With) is { } side and not SeasonVerdict.Unsure
            ? Change > LeastChange && side != Side(Without)
            : Change > LargeChange);

        private static SeasonVerdict? Side(Estimate r0) => Threshold.Verdict(r0, [], converged: true);
    }
}
