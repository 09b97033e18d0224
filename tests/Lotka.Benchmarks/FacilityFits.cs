using Lotka.Data;
using Lotka.Planning;
using Lotka.Tests;

namespace Lotka.Benchmarks;

/// <summary>The default fit of every twentieth of Rwanda's facilities, each as a whole process.</summary>
internal static class FacilityFits
{
    public static string Cases => Folders.Shared("data/untidy/rwanda-facilities/malaria_cases.csv");

    public static void Measure(Scratch scratch, Scoreboard board)
    {
        FitRun[] runs = [.. File.ReadLines(Cases).Skip(1).Select(line => line.Split(',')[1]).Distinct()
            .Where((_, index) => index % 20 == 0)
            .Select(Fittable).OfType<CaseSeries>()
            .Select(series => FitRun.Of(scratch, scratch.Write("facility.csv", TidyCsv.Of(series)), FitRun.Usual))];
        board.AtMost("lotka fit, the median Rwandan facility", Scoreboard.Median(runs.Select(run => run.CoreSeconds)),
            3, "core-seconds", $"of {runs.Length}; the slowest took {runs.Max(run => run.CoreSeconds):F1}");
    }

    // Null for a facility with too few cases or months, which a batch skips.
    private static CaseSeries? Fittable(string name)
    {
        try
        {
            var series = new FitPlan(CaseSeries.Read(Cases, new ReadOptions { Region = name }), new()).Series;
            return series.Total >= FitPlan.LeastCases ? series : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
