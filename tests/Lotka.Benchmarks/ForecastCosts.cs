using Lotka.Tests;

namespace Lotka.Benchmarks;

/// <summary>
/// A forecast from a file, calibration included, against a fit of the same file. Each is a whole process.
/// </summary>
internal static class ForecastCosts
{
    private static readonly (string Series, string? Region)[] Cases = [("surat", null), ("kericho", null),
        ("korea-vivax", null), ("ethiopia-oxford", null), ("mozambique-south", "Gaza")];

    public static void Measure(Scratch scratch, Scoreboard board)
    {
        foreach (var (series, region) in Cases)
        {
            string[] input = [WholeFits.FileOf(series), "--threads", "2",
                "--json", .. region is null ? [] : new[] { "--region", region }];
            double fit = Child.Run(Child.Lotka, ["fit", .. input, "--out", scratch["fit"]]).Seconds;
            double forecast = Child.Run(Child.Lotka, ["forecast", .. input]).Seconds;
            board.AtMost($"lotka forecast, {region ?? series}", forecast / fit, 2, "fits",
                $"{forecast:F1} s against {fit:F1} s");
        }
    }
}
