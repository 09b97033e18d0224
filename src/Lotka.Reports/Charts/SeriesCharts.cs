using Lotka.Data;
using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Results;
using static Lotka.Reports.Charts.Layer;
using static Lotka.Reports.Charts.Palette;

namespace Lotka.Reports.Charts;

/// <summary>The charts of the counts and their growth rates, which need no fit.</summary>
internal static class SeriesCharts
{
    // Where a count of zero is drawn on a log scale.
    private const double Floor = 0.5;

    /// <summary>Where a period's count is drawn.</summary>
    public static DateOnly Middle(Period period) => period.Start.AddDays(period.Days / 2);

    public static double DotSize(int dots) => dots > 1000 ? 2 : dots > 150 ? 3.5 : 5;

    public static Axis CasesAxis(CaseSeries series) => Axis.FromZero($"Cases a {Phrase.Noun(series.Kind)}");

    public static Layer Counts(string name, IReadOnlyList<Observation> rows) => Line(
        name, rows.Select(row => Middle(row.Period)), rows.Select(row => row.Cases),
        new Pen(Black, 1) { DotSize = DotSize(rows.Count) });

    public static Chart Cases(CaseSeries series, params IEnumerable<Period> rises) => new(
        "Reported cases, with each season's rise shaded", Axis.Over(series.Span), CasesAxis(series),
        [Counts("", series.Observations), .. rises.Select(rise => Shade(rise.Start, rise.Next, Blue))]);

    /// <summary>Null for a season with no counts.</summary>
    public static Chart? Rise(GrowthView growth, SeasonResult season, SeasonRise rise)
    {
        static bool Within(Period? span, Observation row) => span?.Contains(row.Period.Start) == true;
        var counted = growth.Series.Observations.Where(row => row.Cases is not null);
        Observation[] rows = [.. counted.Where(row => Within(season.Span, row) || Within(rise.Window, row))];
        if (rows.Length == 0)
            return null;
        List<Layer> layers = [];
        foreach (var group in rows.GroupBy(row => (InRise: Within(rise.Window, row), IsZero: row.Cases == 0)))
        {
            layers.Add(Points(
                "", group.Select(row => Middle(row.Period)), group.Select(Height), group.Key.InRise ? Black : Grey,
                rows.Length > 60 ? 3 : 5, group.Key.IsZero ? Symbol.OpenTriangleDown : Symbol.Circle));
        }
        if (rise.Window is { } window)
        {
            var fitted = growth.Series.Within(window)!.Observations.Select(row => row.Period);
            layers.Add(Shade(window.Start, window.Next, Blue));
            layers.Add(Line("", fitted.Select(Middle), fitted.Select(rise.FittedCases), new Pen(Blue)));
        }

        // One scale for all the seasons, so that their slopes can be compared by eye.
        var cases = new Axis { IsLog = true };
        if (growth.Seasons.Count > 1)
            cases = cases with { Window = (counted.Min(Height) / 1.4, counted.Max(Height) * 1.4), MostTicks = 5 };
        var months = Axis.Over(season.Span) with { MostTicks = 5, IsMonthly = growth.Series.Kind == PeriodKind.Month };
        return new($"Cases of {season.Name} on a log scale", months, cases, layers);
    }

    public static Chart Relation(GrowthView growth, SeasonResult latest)
    {
        var (lambdas, r0s) = growth.Relation();
        SeasonResult[] earlier = [.. growth.Seasons.Where(season => season.R0Growth is not null && season != latest)];
        var across = new[] { latest.Lambda!.Lower, latest.Lambda.Upper }.OfType<double>().Select(end => 100 * end);
        return new(
            "R0 as a function of the growth rate, with each season's estimate",
            "Growth rate λ, % a day", Axis.FromZero("R0 of the rise"),
            [
                Line("Euler–Lotka relation", lambdas.Select(lambda => 100 * lambda), r0s, new Pen(DarkGrey)),
                Threshold(),
                Estimates("Earlier seasons", earlier, Blue, Symbol.Circle),
                Line("", across, across.Select(_ => latest.R0Growth!.Value), new Pen(Vermilion, 2)),
                Estimates(latest.Name, [latest], Vermilion, Symbol.Diamond)
                    .WithWhiskers([latest.R0GrowthWithAssumptions]),
            ]);
    }

    private static double Height(Observation row) => Math.Max(Floor, row.Cases ?? 0);

    private static Layer Estimates(string name, SeasonResult[] seasons, string colour, Symbol symbol) =>
        Points(name, seasons.Select(one => 100 * one.Lambda!.Value), seasons.Select(one => one.R0Growth!.Value),
            colour, 9, symbol).WithTexts(seasons.Select(season => $"{season.Name}: R0 {season.R0Growth}"));
}
