using System.Globalization;
using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Tests;

namespace Lotka.Benchmarks;

/// <summary>
/// One converged run of <c>lotka fit</c>, from the start of the process to its end. GNU time measures the cores
/// and the memory.
/// </summary>
internal sealed record FitRun(JsonNode Summary, double Seconds, double CoreSeconds, double PeakMegabytes)
{
    public double MinEss => (double)Summary["diagnostics"]!["min_ess"]!;

    public static FitRun Of(Scratch scratch, string file, params string[] flags)
    {
        var child = Child.Run("/usr/bin/time", ["-f", "%U %S %M", "-o", scratch["usage"], Child.Lotka, "fit", file,
            .. flags, "--threads", "2", "--json", "--out", scratch["fit"]]);
        double[] usage = [.. File.ReadAllText(scratch["usage"]).Split(' ')
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        return new FitRun(JsonNode.Parse(child.Output)!, child.Seconds, usage[0] + usage[1], usage[2] * 1024 / 1e6);
    }

    public override string ToString() =>
        $"{Seconds:F1} s, {PeakMegabytes:F0} MB, {(long)Summary["diagnostics"]!["gradients"]!:N0} gradients, "
        + $"least ESS {MinEss:N0}";
}

internal static class WholeFits
{
    private static readonly (string Series, string? Region)[] Others =
    [
        ("ahmedabad", null), ("kericho", null), ("korea-vivax", null), ("ethiopia-oxford", null),
        ("mozambique-south", "Gaza"), ("mozambique-south", "Inhambane"), ("mozambique-south", "Maputo"),
        ("ecuador-eloro", "Machala"),
    ];

    public static string FileOf(string series) => Folders.Shared($"data/series/{series}/cases.csv");

    public static void Measure(Floor floor, Scratch scratch, Scoreboard board)
    {
        double baseline = floor.Seconds();
        List<FitRun> runs = [FitRun.Of(scratch, FileOf("surat"), "--population", "4e6")];
        board.AtMost("lotka fit, surat", runs[0].Seconds / baseline, 700_000, "floors",
            $"{runs[0]}; the floor is {1e6 * baseline:F1} µs");
        foreach (var (series, region) in Others)
        {
            runs.Add(FitRun.Of(scratch, FileOf(series), region is null ? [] : ["--region", region]));
            board.AtMost($"lotka fit, {region ?? series}", runs[^1].Seconds / baseline, 2_000_000,
                "floors", runs[^1].ToString());
        }

        var daily = new SyntheticSeries(Model.Load(FitPlan.DefaultModel), PeriodKind.Day,
            new Period(new(2000, 1, 1), new(2019, 12, 31)), firstRate: 20)
        {
            Waves = [0, 0.6, 0.3, 0, 0],
            Cv = 0.2,
        };
        runs.Add(FitRun.Of(scratch, scratch.Write("synthetic-daily.csv", TidyCsv.Of(daily.Generate())),
            "--population", "1e6"));
        Scoreboard.Show("lotka fit, 20 synthetic years of days", runs[^1].Seconds / baseline,
            "floors", runs[^1].ToString());
        board.AtMost("Peak memory of these fits", runs.Max(run => run.PeakMegabytes), 400, "MB", "");
    }
}
