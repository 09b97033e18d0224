using Lotka.Data;

namespace Lotka.Learning;

/// <summary>
/// The yearly cycle of a series: how far each time of year lies above the level of the year around it.
/// </summary>
internal sealed class SeasonalShape
{
    private const int Year = 365, Reach = 15;

    private readonly double[] byDay = new double[Year], byWeekday = new double[7];

    /// <param name="departures">
    /// Each from the level of the year around it, so that a trend does not pass for a season.
    /// </param>
    public SeasonalShape(IReadOnlyList<(Period Period, double Value, double Weight)> departures)
    {
        double[] totals = new double[Year], weights = new double[Year];
        foreach (var (period, value, weight) in departures)
        {
            totals[DayOfYear(period)] += weight * value;
            weights[DayOfYear(period)] += weight;
        }

        // The mean within half a month of each day. A time of year that was never observed takes the nearest that was.
        for (int day = 0; day < Year; day++)
        {
            double total = totals[day], mass = weights[day];
            for (int apart = 1; apart <= Reach || (mass == 0 && apart <= Year / 2); apart++)
            {
                var (before, after) = ((day - apart + Year) % Year, (day + apart) % Year);
                (total, mass) = (total + totals[before] + totals[after], mass + weights[before] + weights[after]);
            }
            byDay[day] = mass > 0 ? total / mass : 0;
        }
        foreach (var weekday in departures.Where(entry => entry.Period.Days == 1)
            .GroupBy(entry => entry.Period.Start.DayOfWeek))
            byWeekday[(int)weekday.Key] = weekday.Average(entry => entry.Value - byDay[DayOfYear(entry.Period)]);
    }

    /// <summary>The angle of a period's middle on the circle of the year.</summary>
    public static double Angle(Period period) => 2 * Math.PI * DayOfYear(period) / Year;

    /// <summary>A single day has its weekday's effect too.</summary>
    public double At(Period period) => byDay[DayOfYear(period)] + byWeekday[(int)period.Start.DayOfWeek];

    private static int DayOfYear(Period period) => period.Start.AddDays(period.Days / 2).DayOfYear % Year;
}
