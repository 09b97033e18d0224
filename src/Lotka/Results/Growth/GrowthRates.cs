using Lotka.Data;

namespace Lotka.Results;

/// <summary>The exponential growth rate of reported cases, season by season or in a given window.</summary>
internal static class GrowthRates
{
    // The likelihood ratio against a level line that a climb must reach: three standard errors,
    // not two, because the climb is the best of many.
    private const double LeastEvidenceOfRise = 9;

    // Choosing the window adds error that its own counts do not show. Intervals 5% wider make up for it in
    // most simulations.
    private const double CutOffForChoice = 1.1;

    /// <summary>Each season's rise, in an automatic window. The seasons share one dispersion.</summary>
    public static IReadOnlyList<SeasonRise> BySeason(CaseSeries series, int startMonth)
    {
        Candidate[] candidates = [.. Seasons.Covering(series, startMonth).Select(season => Examine(series, season))];
        PeriodCount[][] cores = [.. candidates.Select(candidate => candidate.Window?.Core).OfType<PeriodCount[]>()];
        if (cores.Length == 0)
            return Array.ConvertAll(candidates, candidate => candidate.Rise);
        var dispersion = Dispersion.Of(cores);
        return Array.ConvertAll(candidates, candidate =>
            candidate.Window is null ? candidate.Rise : IfRising(candidate.Rise, candidate.Window, dispersion));
    }

    /// <summary>
    /// The growth rate over the periods that start within <paramref name="window"/>; negative if cases decline.
    /// </summary>
    public static SeasonRise InWindow(CaseSeries series, Period window)
    {
        var part = series.Within(window) ?? throw new InputException(
            $"{series.Label} has no period that starts in {window}. Choose a window within {series.Span}.");
        var counts = PeriodCount.Observed(part, window);
        if (counts.Length < RiseWindow.LeastPeriods)
        {
            throw new InputException(
                $"{series.Label} has {Wording.Count(counts.Length, "observed period")} in {window}, "
                + $"and a growth rate needs at least {RiseWindow.LeastPeriods}. Widen the window.");
        }
        var rise = Unfitted(part, new Season(WindowName(part), part.Span), counts);
        if (rise.Flags.Contains(SeasonFlags.FewCases))
            return rise;
        if (IsBurst(counts))
            return rise.Flagged(SeasonFlags.FewCasesInRise);
        var dispersion = Dispersion.Of([counts]);
        return Fitted(rise, part.Span, new ExponentialFit(counts, dispersion.Alpha), dispersion.CutOff);
    }

    private static Candidate Examine(CaseSeries series, Season season)
    {
        var counts = PeriodCount.Observed(series, season.Span);
        var rise = Unfitted(series, season, counts);
        if (counts.Length < RiseWindow.LeastPeriods)
            return new(rise.Flagged(SeasonFlags.TooFewPeriods));
        if (rise.Flags.Contains(SeasonFlags.FewCases))
            return new(rise);
        if (RiseWindow.Find(counts) is not { } window)
            return new(rise.Flagged(SeasonFlags.NoRise));
        return window.Sustained && HasEnoughCases(window.Core)
            ? new(rise, window)
            : new(rise.Flagged(SeasonFlags.FewCasesInRise));
    }

    // The season with the flags that need no fit.
    private static SeasonRise Unfitted(CaseSeries series, Season season, PeriodCount[] counts)
    {
        var flags = new List<string>();
        if (!series.Span.Contains(season.Span))
            flags.Add(SeasonFlags.Incomplete);
        if (series.Observations.Any(observation =>
            observation.Cases is null && season.Span.Contains(observation.Period.Start)))
            flags.Add(SeasonFlags.Gaps);
        if (!HasEnoughCases(counts))
            flags.Add(SeasonFlags.FewCases);
        return new SeasonRise(season, null, null, flags);
    }

    private static SeasonRise IfRising(SeasonRise rise, RiseWindow window, Dispersion dispersion)
    {
        var climb = new ExponentialFit(window.Climb, dispersion.Alpha);
        if (climb.Lambda <= 0 || climb.LikelihoodRatio(0) < LeastEvidenceOfRise)
            return rise.Flagged(SeasonFlags.NoRise);
        var core = new ExponentialFit(window.Core, dispersion.Alpha);
        return core.Lambda > 0
            ? Fitted(rise, core.Span, core, CutOffForChoice * dispersion.CutOff)
            : rise.Flagged(SeasonFlags.NoRise);
    }

    private static SeasonRise Fitted(SeasonRise rise, Period window, ExponentialFit fit, double cutOff) =>
        rise with { Window = window, Lambda = ProfileInterval.Of(fit, cutOff), Level = fit.LevelOn(window.Start) };

    private static bool HasEnoughCases(PeriodCount[] counts) =>
        counts.Sum(count => count.Cases) >= SeasonFlags.LeastCases;

    // Zeros and one burst fit any growth rate, however high. Two periods with cases will do only in a short window.
    private static bool IsBurst(PeriodCount[] counts) =>
        counts.Count(count => count.Cases > 0) < Math.Min(RiseWindow.LeastPeriods, counts.Length / 2.0);

    private static string WindowName(CaseSeries part) => part.Kind == PeriodKind.Month
        ? $"{Wording.Date(part.Span.Start)[..^3]}..{Wording.Date(part.Span.End)[..^3]}"
        : part.Span.ToString();

    // A season before the shared dispersion is known. It has a window only if a growth rate can be fitted there.
    private sealed record Candidate(SeasonRise Rise, RiseWindow? Window = null);
}
