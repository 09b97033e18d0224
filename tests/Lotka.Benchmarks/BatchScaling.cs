using System.Globalization;
using Lotka.Tests;

namespace Lotka.Benchmarks;

/// <summary>A batch of Rwanda's 600 facilities against one of every tenth facility, on two threads.</summary>
internal static class BatchScaling
{
    public static void Measure(Scratch scratch, Scoreboard board)
    {
        string all = FacilityFits.Cases;
        string[] lines = File.ReadAllLines(all);
        var tenth = lines.Skip(1).GroupBy(line => line.Split(',')[1]).Where((_, index) => index % 10 == 0)
            .SelectMany(rows => rows);
        var few = Batch(scratch, scratch.Write("tenth.csv", string.Join('\n', tenth.Prepend(lines[0]))), "60");
        Cost many = Batch(scratch, all, "600"), again = Batch(scratch, all, "600");

        board.AtMost("batch: processor time of 600 regions", many.Processor / few.Processor, 11, "× 60 regions",
            $"{many.Processor:F1} s against {few.Processor:F1} s");
        board.AtMost("batch: peak memory of 600 regions", many.Megabytes / few.Megabytes, 1.25, "× 60 regions",
            $"{many.Megabytes:F0} MB against {few.Megabytes:F0} MB");
        board.AtLeast("batch: cores busy, of two", many.Processor / many.Elapsed, 1.8, "cores",
            $"{many.Elapsed:F1} s in all");
        board.AtMost("batch: a second run, with nothing to fit", again.Processor / many.Processor, 0.15, "× the first",
            $"{again.Processor:F1} s");
    }

    private static Cost Batch(Scratch scratch, string file, string folder)
    {
        Child.Run("/usr/bin/time", "-f", "%e %U %S %M", "-o", scratch["cost"],
            Child.Lotka, "batch", file, "--out", scratch[folder], "--threads", "2");
        double[] used = Array.ConvertAll(File.ReadAllText(scratch["cost"]).Split(' '), text =>
            double.Parse(text, CultureInfo.InvariantCulture));
        return new Cost(used[0], used[1] + used[2], used[3] * 1024 / 1e6);
    }

    private sealed record Cost(double Elapsed, double Processor, double Megabytes);
}
