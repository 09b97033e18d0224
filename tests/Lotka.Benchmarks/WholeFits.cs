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
    /// <summary>The default posterior, and the plain one with neither chance nor unsure rates.</summary>
    public static readonly string[] Usual = ["--dynamics", "chance", "--rates", "uncertain"],
        Plain = ["--dynamics", "deterministic", "--rates", "fixed"];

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
        FitRun plain = Surat(scratch, FitRun.Plain), usual = Surat(scratch, FitRun.Usual);
        board.AtMost("lotka fit, surat, plain", plain.Seconds / baseline, 341_000, "floors",
            $"{plain}; the floor is {1e6 * baseline:F1} µs");
        board.AtMost("  its peak memory", plain.PeakMegabytes, 400, "MB", "");
        board.AtMost("lotka fit, surat", usual.Seconds / baseline, 1_000_000, "floors", usual.ToString());
        board.AtMost("  its peak memory", usual.PeakMegabytes, 500, "MB", "");
        foreach (var (series, region) in Others)
        {
            var run = FitRun.Of(scratch, FileOf(series),
                region is null ? FitRun.Usual : [.. FitRun.Usual, "--region", region]);
            board.AtMost($"lotka fit, {region ?? series}", run.Seconds / baseline, 2_000_000, "floors", run.ToString());
        }
    }

    /// <summary>Surat's counts ten times over against Surat's, and a long daily series.</summary>
    public static void MeasureLong(Floor floor, Scratch scratch, Scoreboard board)
    {
        string tenfold = scratch.Write("tenfold.csv", TidyCsv.Of(Tenfold(CaseSeries.Read(FileOf("surat")))));
        foreach (var (name, posterior) in new[] { (", plain", FitRun.Plain), ("", FitRun.Usual) })
        {
            FitRun once = Surat(scratch, posterior), longer = Surat(scratch, posterior, tenfold);
            board.AtMost($"lotka fit, ten times the periods{name}", longer.CoreSeconds / once.CoreSeconds, 15,
                "× Surat", $"{longer}; against {once}");
        }

        var daily = new SyntheticSeries(Model.Load(FitPlan.DefaultModel), PeriodKind.Day,
            new Period(new(2000, 1, 1), new(2019, 12, 31)), firstRate: 20)
        {
            Waves = [0, 0.6, 0.3, 0, 0],
            Cv = 0.2,
        };
        var days = FitRun.Of(scratch, scratch.Write("synthetic-daily.csv", TidyCsv.Of(daily.Generate())),
            [.. FitRun.Plain, "--population", "1e6"]);
        Scoreboard.Show("lotka fit, 20 years of days, plain", days.Seconds / floor.Seconds(), "floors", $"{days}");
        board.AtMost("  its peak memory", days.PeakMegabytes, 400, "MB", "");
    }

    public static CaseSeries Tenfold(CaseSeries series) => new(series.Kind, series.Span.Start,
        Enumerable.Repeat(series.Observations, 10).SelectMany(periods => periods.Select(period => period.Cases)));

    private static FitRun Surat(Scratch scratch, string[] posterior, string? file = null) =>
        FitRun.Of(scratch, file ?? FileOf("surat"), [.. posterior, "--population", "4e6"]);
}
