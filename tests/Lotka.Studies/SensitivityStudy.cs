using Lotka.Data;
using Lotka.Fitting;
using Lotka.Results;
using Lotka.Tests;

namespace Lotka.Studies;

/// <summary>The report's quick refits against whole fits with <c>--set</c>, on real series.</summary>
internal static class SensitivityStudy
{
    private const int Assumptions = 3;

    [Study("sensitivity", "how close the report's effect of each assumption comes to a whole fit with --set")]
    public static void Run()
    {
        Console.WriteLine(
            "| series | assumptions | largest change | median error | largest error | within its interval |\n"
                + "| --- | --- | --- | --- | --- | --- |");
        (string Folder, string? Region, double? People)[] series = [("mozambique-south", "Gaza", 1.5e6),
            ("ethiopia-oxford", null, null), ("korea-vivax", null, null), ("surat", null, null)];
        foreach (var (folder, region, people) in series)
        {
            var cases = CaseSeries.Read(Folders.Shared($"data/series/{folder}/cases.csv"),
                new ReadOptions { Region = region });
            var settings = Posteriors.Plain with { Population = people };
            var view = new FitView(Fit.Run(cases, settings));
            Effect[] effects = [.. view.Effects.OrderByDescending(effect =>
                view.Informative.Max(season => effect.BySeason[season.Name].ShareOf(season.R0Annual!.Value)))
                .Take(Assumptions)];
            Comparison[] all = [.. effects.SelectMany(effect => Compare(view, effect, settings))];
            double[] errors = [.. all.Select(one => one.Error).Order()];
            Console.WriteLine(
                $"| {region ?? folder} | {string.Join(", ", effects.Select(effect => effect.Assumption.Name))} "
                    + $"| {all.Max(one => one.Change):P1} | {errors[errors.Length / 2]:P2} | {errors[^1]:P1} "
                    + $"| {all.Count(one => one.IsWithin)} of {all.Length} |");
        }
    }

    private static IEnumerable<Comparison> Compare(FitView view, Effect effect, FitSettings settings) =>
        effect.Assumption.Ends.SelectMany((end, side) =>
        {
            var refit = Fit.Run(view.Fit.Series, end.Name == "N"
                ? settings with { Population = end.Value }
                : settings with { Set = new Dictionary<string, double> { [end.Name] = end.Value } });
            return view.Informative.Select(season =>
            {
                var whole = refit.Seasons.Single(other => other.Name == season.Name).R0Annual!;
                var swing = effect.BySeason[season.Name];
                double quick = (side == 0 ? swing.AtLow : swing.AtHigh) ?? double.PositiveInfinity;
                return new Comparison(Math.Abs(whole.Value / season.R0Annual!.Value - 1),
                    Math.Abs(quick / whole.Value - 1), quick > whole.Lower && quick < whole.Upper);
            });
        });

    private sealed record Comparison(double Change, double Error, bool IsWithin);
}
