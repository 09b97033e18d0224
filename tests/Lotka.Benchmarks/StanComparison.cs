using System.Globalization;
using Lotka.Data;
using Lotka.Numerics;
using Lotka.Tests;

namespace Lotka.Benchmarks;

/// <summary>
/// The same posterior on Gaza in Stan: one chain with a dense metric, 500 iterations of warm-up and 1,000 draws.
/// </summary>
internal static class StanComparison
{
    private const string Population = "1500000";

    public static void Measure(Scratch scratch, Scoreboard board)
    {
        string gaza = scratch.Write("gaza.csv",
            TidyCsv.Of(CaseSeries.Read(WholeFits.FileOf("mozambique-south"), new ReadOptions { Region = "Gaza" })));

        // Stan runs from a copy, since it may write beside its model.
        foreach (string file in (string[])["stan.R", "seasonal.stan"])
            scratch.Write(file, File.ReadAllText(Folders.Shared($"baselines/{file}")));
        var stan = Child.Run("Rscript", scratch["stan.R"], gaza, Population, "500", "1000", "dense_e",
            "1", scratch["stan.csv"]);

        // Lotka's time is the whole process: start-up, code generation, the mode, warm-up and the report.
        FitRun[] runs = [.. Enumerable.Range(1, 5)
            .Select(seed => FitRun.Of(scratch, gaza, "--population", Population, "--seed", $"{seed}"))];
        double lotkaRate = runs.Sum(run => run.MinEss) / runs.Sum(run => run.CoreSeconds),
            stanRate = stan["min_ess_per_core_s"];
        board.AtLeast("Least ESS a core-second, Gaza", lotkaRate / stanRate, 100, "× Stan",
            $"{lotkaRate:F0} over five seeds, against {stanRate:F2} (ESS {stan["min_ess"]} in {stan["run_s"]} s, "
                + $"{stan["divergences"]} divergences)");

        string[][] table = [.. File.ReadLines(scratch["stan.csv"]).Select(line => line.Replace("\"", "").Split(','))];
        foreach (string name in (string[])["cv", "tau", "r"])
        {
            int column = Array.IndexOf(table[0], $"log_{name}");
            double[] draws =
                [.. table.Skip(1).Select(row => Math.Exp(double.Parse(row[column], CultureInfo.InvariantCulture)))];
            var (theirs, ours) = (Statistics.Summarise(draws)!, runs[0].Summary["parameters"]![name]!);
            var estimate = new Estimate((double)ours["estimate"]!, (double)ours["lower"]!, (double)ours["upper"]!);
            board.AtMost($"  distance between the medians of {name}",
                Math.Abs(estimate.Value - theirs.Value) / Math.Sqrt(Statistics.Variance(draws)), 0.35, "sd",
                $"{estimate}; Stan {theirs}");
        }
    }
}
