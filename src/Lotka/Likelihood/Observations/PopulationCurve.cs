using Lotka.Data;

namespace Lotka.Likelihood;

/// <summary>
/// A number of people that grows at a steady rate between mid-year figures, and goes on so beyond the
/// first and the last.
/// </summary>
internal sealed class PopulationCurve
{
    private readonly double[] days, logs;

    /// <param name="byYear">Two years or more.</param>
    public PopulationCurve(IReadOnlyDictionary<int, double> byYear, Period span)
    {
        days = [.. byYear.Keys.Order().Select(year => (double)new DateOnly(year, 7, 2).DayNumber)];
        logs = [.. byYear.Keys.Order().Select(year => Math.Log(byYear[year]))];
        Mean = Math.Round(Enumerable.Range(span.Start.DayNumber, span.Days).Average(day => People(day + 0.5)));
    }

    /// <summary>Over the series. The model is solved for this many people.</summary>
    public double Mean { get; }

    public double Relative(double dayNumber) => People(dayNumber) / Mean;

    /// <summary>Per person and day.</summary>
    public double Growth(double dayNumber)
    {
        int at = Before(dayNumber);
        return (logs[at + 1] - logs[at]) / (days[at + 1] - days[at]);
    }

    private double People(double dayNumber) =>
        Math.Exp(logs[Before(dayNumber)] + Growth(dayNumber) * (dayNumber - days[Before(dayNumber)]));

    private int Before(double dayNumber) =>
        Math.Clamp(Array.FindLastIndex(days, day => day <= dayNumber), 0, days.Length - 2);
}
