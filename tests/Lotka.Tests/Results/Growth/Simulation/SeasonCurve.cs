using Lotka.Data;
using Lotka.Numerics;

namespace Lotka.Tests.Results;

/// <summary>How a simulated season looks around its exponential rise.</summary>
public enum Outline
{
    /// <summary>A rise of five to seven months between sharp corners, and a steady fall.</summary>
    Sharp,

    /// <summary>The same, with each corner rounded over two months.</summary>
    Rounded,

    /// <summary>A level floor, a rise of four to five months, a quick fall and the floor again.</summary>
    Floor,

    /// <summary>A rise through the whole season, and a drop at its end.</summary>
    SawTooth,
}

/// <summary>
/// One calendar year's cases per day: a rise at <paramref name="Lambda"/> between two days of that year.
/// </summary>
internal sealed record SeasonCurve(Outline Outline, double TroughRate, double Lambda, double TroughDay, double PeakDay)
{
    /// <summary>
    /// A season with its own timing, whose cases rise 7- to 33-fold from <paramref name="troughPerMonth"/>.
    /// </summary>
    public static SeasonCurve Draw(Outline outline, double troughPerMonth, RandomStream random)
    {
        double Between(double low, double high) => low + (high - low) * random.Uniform();
        var (trough, days) = outline switch
        {
            Outline.SawTooth => (0, 365),
            Outline.Floor => (Between(60, 120), Between(120, 150)),
            _ => (Between(0, 45), Between(150, 210)),
        };
        return new SeasonCurve(outline, troughPerMonth / 30, Between(2, 3.5) / days, trough, trough + days);
    }

    /// <summary>Each period's expected cases, with one of <paramref name="years"/> after another.</summary>
    public static double[] Means(PeriodKind kind, SeasonCurve[] years) =>
        Synthetic.Means(kind, Synthetic.PeriodsIn(years.Length, kind), t =>
        {
            var date = Synthetic.Start.AddDays((int)t);
            return years[date.Year - Synthetic.Start.Year].Rate(date.DayOfYear - 1 + t % 1);
        });

    private double Rate(double day)
    {
        if (Outline == Outline.SawTooth)
            return TroughRate * Math.Exp(Lambda * day);
        double height = Lambda * (PeakDay - TroughDay);
        double fall = height / (Outline == Outline.Floor ? 75 : 365 - (PeakDay - TroughDay));
        double log = (Lambda + fall) * (Ramp(day - TroughDay) - Ramp(day - PeakDay)) - fall * (day - TroughDay);
        return TroughRate * Math.Exp(Outline != Outline.Floor ? log : day < TroughDay ? 0 : Math.Max(0, log));
    }

    // max(x, 0), with a parabola across the corner when the outline is rounded.
    private double Ramp(double x) =>
        Outline == Outline.Rounded && Math.Abs(x) < 30 ? (x + 30) * (x + 30) / 120 : Math.Max(x, 0);
}
