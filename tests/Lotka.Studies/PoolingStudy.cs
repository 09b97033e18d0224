using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Regions;
using Lotka.Results;

namespace Lotka.Studies;

/// <summary>
/// What <c>--pool</c> gains, in synthetic countries whose regions differ a little in their season and in r.
/// </summary>
internal static class PoolingStudy
{
    private const int Regions = 80, Knots = 15, EarlierKnots = 4;

    // A series is cut from a longer one, so that its start is not the one that a fit assumes.
    private static readonly Period Span = new(new(2020, 7, 1), new(2023, 6, 30)),
        Lived = new(new(2019, 7, 1), Span.End);
    private static readonly Workers Workers = Workers.Of(null);

    [Study("pooling", "error and coverage of regions fitted alone, and with partial pooling")]
    public static void Run()
    {
        Console.WriteLine(
            "| true r | regions | fitted | seasons | error of annual R0 | coverage | error of peak R0 | coverage |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        Array.ForEach([0.006, 0.025, 0.07], Country);
    }

    private static void Country(double r)
    {
        Truth[] truths = [.. Enumerable.Range(0, Regions).Select(index => Simulate(index, r))
            .Where(truth => truth.Region.Shortage() is null)];
        BatchRegion[] regions = Array.ConvertAll(truths, truth => truth.Region);
        var pooled = new Pooling(regions[0].Plan(), regions.Length)
            .SecondStage(regions, FitAll(Pooling.FirstStage(regions)));
        (string Name, RegionResult[] Fits)[] methods = [("alone", FitAll(regions)), ("pooled", FitAll(pooled))];
        foreach (var size in truths.Index()
            .GroupBy(entry => entry.Item.Region.Series!.Total < 300 ? "under 300 cases" : "more"))
        {
            foreach (var (name, fits) in methods)
            {
                var seasons = size.SelectMany(entry => fits[entry.Index].Seasons.Zip(entry.Item.Seasons)
                    .Where(pair => fits[entry.Index].Supports(pair.First))).ToArray();
                Console.WriteLine($"| {r} | {size.Count()} with {size.Key} | {name} | {seasons.Length} "
                    + $"| {Score([.. seasons.Select(pair => (pair.First.R0Annual!, pair.Second.Annual![0]))])} "
                    + $"| {Score([.. seasons.Select(pair => (pair.First.R0Peak!, pair.Second.Peak[0]))])} |");
            }
        }
    }

    private static RegionResult[] FitAll(BatchRegion[] regions) => Workers.Map(regions.Length, index =>
        new RegionResult(regions[index].Name, Fit.Run(regions[index].Series!, regions[index].Settings), "unsaved"));

    // The root mean square error of the logarithm, and the share of intervals that hold the truth, in percent.
    private static string Score((Estimate Found, double True)[] pairs) =>
        $"{100 * Math.Sqrt(pairs.Average(pair => Math.Pow(Math.Log(pair.Found.Value / pair.True), 2))):F1} | "
        + $"{100.0 * pairs.Count(one => one.Found.Lower < one.True && one.True < one.Found.Upper) / pairs.Length:F0}";

    private static Truth Simulate(int index, double usualR)
    {
        var random = new RandomStream(2).Split(index);
        double[] waves = [.. new[] { -0.1, -0.55, 0.6, 0.15, -0.1 }.Select(centre => centre + 0.1 * random.Normal())];
        double[] knots = [.. Enumerable.Range(0, EarlierKnots + Knots).Select(_ => 0.25 * random.Normal())];
        double r = usualR * Math.Exp(0.15 * random.Normal());
        var series = new SyntheticSeries(Model.Load(FitPlan.DefaultModel).With([new("r", r), new("N", 1e9)]),
            PeriodKind.Month, Lived, firstRate: index % 2 == 0 ? 0.03 : 3)
        {
            Waves = waves,
            Knots = [.. knots.Select((value, knot) =>
                (Lived.Start.AddDays((int)Math.Round(knot * TransmissionCurve.KnotSpacing)), value))],
            Cv = 0.25,
            Seed = index,
        }.Generate().Within(Span)!;
        var region = new BatchRegion($"{index}", series,
            Posteriors.Plain with { Population = 1e9, SeasonStart = 7, Seed = index, Threads = 1 });
        if (region.Shortage() is not null)
            return new(region, []);

        var (plan, grid) = (region.Plan(), TimeGrid.Of(series, TimeGrid.UsualStep));
        double Coordinate(Unknown unknown) => unknown.Name == "r" ? unknown.Coordinate(r)
            : Array.IndexOf(Unknowns.Waves, unknown.Name) is >= 0 and var wave ? waves[wave] : unknown.Mean;
        double[] draw = [.. plan.Problem.Unknowns.Select(Coordinate), .. knots.Skip(EarlierKnots).Take(grid.Knots)];
        return new(region, SeasonFigures.ByDraw(plan.Problem, grid,
            [.. SeasonGrowth.Of(plan).Select(season => season.Span)], [draw], Workers));
    }

    private sealed record Truth(BatchRegion Region, SeasonDraws[] Seasons);
}
