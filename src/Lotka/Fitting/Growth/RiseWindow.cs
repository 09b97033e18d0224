using Lotka.Data;
using MathNet.Numerics.Distributions;

namespace Lotka.Fitting;

/// <summary>The part of a season in which cases grow exponentially.</summary>
/// <param name="Climb">The periods from the trough to the peak, which show whether there is a rise.</param>
/// <param name="Core">The climb without its bends, which gives the growth rate.</param>
internal sealed record RiseWindow(Tally[] Climb, Tally[] Core)
{
    public const int LeastPeriods = 3;

    // The dispersion comes from the windows, so choosing them needs a stand-in: cv = 0.3, as in typical monthly reports.
    private const double WorkingAlpha = 0.09;

    // The share of the climb left out at each end. The corners are rounded, and the counts there were picked for being extreme.
    private const double Margin = 0.15;

    // An end period is dropped when chance would put it so far off the others' curve less often than this.
    private const double StrayChance = 0.005;

    /// <summary>Whether the core has cases in three periods or more. Zeros and one burst fit any growth rate, however high.</summary>
    public bool Sustained { get; private init; }

    /// <summary>The rise among one season's observed periods, or null when they nowhere rise.</summary>
    public static RiseWindow? Find(Tally[] season)
    {
        var steps = InWeeks(season);
        if (new BrokenLine(steps, WorkingAlpha).Rise() is not { } rise)
            return null;
        var climb = steps[rise];
        var core = WithoutStrayEnds(WithoutMargins(climb));
        return new RiseWindow(Between(season, climb), Between(season, core)) { Sustained = IsSustained(core) };
    }

    private static bool IsSustained(Tally[] steps) => steps.Count(step => step.Cases > 0) >= LeastPeriods;

    private static Tally[] WithoutMargins(Tally[] climb)
    {
        int margin = Math.Max(1, (int)Math.Round(Margin * climb.Length));
        int spare = climb.Length - LeastPeriods;
        int atPeak = Math.Min(margin, spare), atTrough = Math.Min(margin, spare - atPeak);
        return climb[atTrough..^atPeak];
    }

    private static Tally[] WithoutStrayEnds(Tally[] core)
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

    // The F test of a deleted residual, against the scatter of the rest: the cleaner the counts, the smaller the bend that it sees.
    private static bool IsStray(ExponentialFit all, ExponentialFit rest)
    {
        int freedom = rest.Tallies.Length - 2;
        double t = StudentT.InvCDF(0, 1, freedom, 1 - StrayChance / 2);
        return all.Deviance - rest.Deviance > t * t * rest.Deviance / freedom + 1e-9;
    }

    // Single days are too noisy to take logs of, and follow the clinics' week. A short daily series stays as it is.
    private static Tally[] InWeeks(Tally[] season)
    {
        const int LeastDaysToPool = 56;
        return season[0].Days > 1 || season.Length < LeastDaysToPool ? season : [.. season.Chunk(7).Select(Pooled)];
    }

    // Missing days take the mean of the others. This only places the window: the estimate uses the days themselves.
    private static Tally Pooled(Tally[] days)
    {
        var span = new Period(days[0].Period.Start, days[^1].Period.End);
        return new Tally(span, days.Average(day => day.Cases) * span.Days);
    }

    private static Tally[] Between(Tally[] season, Tally[] steps) =>
        Array.FindAll(season, tally => steps[0].Period.Start <= tally.Period.Start && tally.Period.End <= steps[^1].Period.End);
}
