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
        // Those with too few cases or months are left out, as a batch skips them.
        FitRun[] runs = [.. File.ReadLines(Cases).Skip(1).Select(line => line.Split(',')[1]).Distinct()
            .Where((_, index) => index % 20 == 0)
            .Select(name => CaseSeries.Read(Cases, new ReadOptions { Region = name }))
            .Where(series => series is { Total: >= FitPlan.LeastCases, Observed: >= 24 })
            .Select(series => FitRun.Of(scratch, scratch.Write("facility.csv", TidyCsv.Of(series)), FitRun.Usual))];
        board.AtMost("lotka fit, the median Rwandan facility", Scoreboard.Median(runs.Select(run => run.CoreSeconds)),
            3, "core-seconds", $"of {runs.Length}; the slowest took {runs.Max(run => run.CoreSeconds):F1}");
    }
}
