using Lotka.Data;
using MathNet.Numerics.Distributions;

namespace Lotka.Results;

/// <summary>The part of a season in which cases grow exponentially.</summary>
/// <param name="Climb">The periods from the trough to the peak, which show whether there is a rise.</param>
/// <param name="Core">The climb without its bends, which gives the growth rate.</param>
internal sealed record RiseWindow(PeriodCount[] Climb, PeriodCount[] Core)
{
    public const int LeastPeriods = 3;

    // The dispersion comes from the windows, so choosing them needs a stand-in: cv = 0.3, as in typical
    // monthly reports.
    private const double WorkingAlpha = 0.09;

    // The share of the climb left out at each end. The corners are rounded, and the counts there were picked
    // for being extreme.
    private const double Margin = 0.15;

    // How much of the fall after the peak helps to place it.
    private const double DaysOfFall = 75;

    // An end period is dropped when chance would put it so far off the others' curve less often than this.
    private const double StrayChance = 0.005;

    /// <summary>
    /// Whether the core has cases in three periods or more. Zeros and one burst fit any growth rate, however high.
    /// </summary>
    public bool Sustained { get; private init; }

    /// <summary>The rise among one season's observed periods, or null when they nowhere rise.</summary>
    public static RiseWindow? Find(PeriodCount[] season)
    {
        var steps = InWeeks(season);
        if (TroughToPeak(steps) is not { } climb)
            return null;
        var core = CoreOf(climb);
        var window = new RiseWindow(Between(season, climb), Between(season, core)) { Sustained = IsSustained(core) };
        return window.Sustained && !Rises(core) ? null : window;
    }

    private static bool IsSustained(PeriodCount[] steps) => steps.Count(step => step.Cases > 0) >= LeastPeriods;

    // The slope must exceed one standard error by the core's own scatter. A core across two humps fails this,
    // and would otherwise pass its misfit on to every season as dispersion.
    private static bool Rises(PeriodCount[] core)
    {
        var fit = new ExponentialFit(core, WorkingAlpha);
        return fit.Lambda > 0 && fit.LikelihoodRatio(0) > fit.Deviance / (core.Length - 2);
    }

    private static PeriodCount[]? TroughToPeak(PeriodCount[] steps)
    {
        if (new BrokenLine(steps, WorkingAlpha).Rise() is not { } rough)
            return null;
        // A fall that levels off is no straight line, and pulls the peak out of place. So look again without its tail.
        double horizon = steps[rough][^1].Middle + DaysOfFall;
        var near = Array.FindAll(steps, step => step.Middle <= horizon);
        return steps[new BrokenLine(near, WorkingAlpha).Rise() ?? rough];
    }

    private static PeriodCount[] CoreOf(PeriodCount[] climb)
    {
        int margin = Math.Max(1, (int)Math.Round(Margin * climb.Length));
        if (climb.Length - 2 * margin >= LeastPeriods)
            return WithoutStrayEnds(climb[margin..^margin]);
        // At most one period can be spared: a stray one, or else the peak.
        return WithoutStrayEnds(climb)[..LeastPeriods];
    }

    private static PeriodCount[] WithoutStrayEnds(PeriodCount[] core)
    {
        while (core.Length > LeastPeriods && IsSustained(core[1..]) && IsSustained(core[..^1]))
        {
            ExponentialFit early = new(core[..^1], WorkingAlpha), late = new(core[1..], WorkingAlpha);
            var rest = early.Deviance <= late.Deviance ? early : late;
            if (!IsStray(new ExponentialFit(core, WorkingAlpha), rest))
                break;
            core = rest.Tallies;
        }
        return core;
    }

    // The F test of a deleted residual, against the scatter of the rest: the cleaner the counts, the smaller the bend
    // that it sees. The floor keeps rounding from trimming a perfect fit.
    private static bool IsStray(ExponentialFit all, ExponentialFit rest)
    {
        int freedom = rest.Tallies.Length - 2;
        double f = Math.Max(0, all.Deviance - rest.Deviance) / (Math.Max(rest.Deviance, 1e-12) / freedom);
        return FisherSnedecor.CDF(1, freedom, f) > 1 - StrayChance;
    }

    // Single days are too noisy to take logs of, and follow the clinics' week. A short daily series stays as it is.
    private static PeriodCount[] InWeeks(PeriodCount[] season)
    {
        const int LeastDaysToPool = 56;
        if (season[0].Days > 1 || season.Length < LeastDaysToPool)
            return season;
        int DaysIn(PeriodCount day) => day.Period.Start.DayNumber - season[0].Period.Start.DayNumber;

        // The days left over join the last whole week.
        int lastWeek = (DaysIn(season[^1]) + 1) / 7 - 1;
        return [.. season.GroupBy(day => Math.Min(DaysIn(day) / 7, lastWeek)).Select(week => Pooled([.. week]))];
    }

    // Missing days take the mean of the others. This only places the window: the estimate uses the days themselves.
    private static PeriodCount Pooled(PeriodCount[] days)
    {
        var span = new Period(days[0].Period.Start, days[^1].Period.End);
        return new PeriodCount(span, days.Average(day => day.Cases) * span.Days);
    }

    private static PeriodCount[] Between(PeriodCount[] season, PeriodCount[] steps) =>
        Array.FindAll(season,
            count => steps[0].Period.Start <= count.Period.Start && count.Period.End <= steps[^1].Period.End);
}
