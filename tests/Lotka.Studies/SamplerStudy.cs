using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Results;
using Lotka.Sampling;
using Lotka.Tests;

namespace Lotka.Studies;

/// <summary>The other samplers beside NUTS, and the cost of a checkpoint, on the real series in ../shared.</summary>
internal static class SamplerStudy
{
    private static readonly (string Folder, string? Region)[] Series = [("mozambique-south", "Gaza"), ("surat", null),
        ("kericho", null), ("korea-vivax", null), ("ecuador-eloro", "Machala")];

    [Study("samplers",
        "whether Metropolis and tempering agree with NUTS on real series, and what they and checkpoints cost")]
    public static void Run()
    {
        // The first fit pays for compiling the library.
        Fit.Run(Read(Series[0]));
        foreach (var source in Series)
        {
            FitPlan Plan(FitMethod method) =>
                new(Read(source), Posteriors.Plain with { Method = method, Threads = 1 });
            var (nuts, seconds) = Timed(Plan(FitMethod.Nuts), new Checkpoint());
            using var file = File.Create(Path.GetTempFileName(), bufferSize: 0, FileOptions.DeleteOnClose);
            double withCheckpoint = Timed(Plan(FitMethod.Nuts), new Checkpoint(file)).Seconds;
            Console.WriteLine($"{source.Region ?? source.Folder}, {nuts.Model.Draws[0].Length} unknowns: "
                + $"NUTS {seconds:F1} core-seconds; "
                + $"{withCheckpoint / seconds:F2} times that with a checkpoint, of {file.Length / 1e6:F1} MB.");
            foreach (var method in new[] { FitMethod.Metropolis, FitMethod.Tempering })
            {
                var (fit, taken) = Timed(Plan(method), new Checkpoint());
                Console.WriteLine($"  {method}: {taken / seconds:F1} times the time of NUTS; "
                    + $"medians within {LargestGap(nuts, fit):F2} sd. " + DiagnosticText.Of(fit.Diagnostics, method));
            }
        }
    }

    private static CaseSeries Read((string Folder, string? Region) source) =>
        CaseSeries.Read(Folders.Shared($"data/series/{source.Folder}/cases.csv"),
            new ReadOptions { Region = source.Region });

    private static (FitResult Fit, double Seconds) Timed(FitPlan plan, Checkpoint checkpoint)
    {
        var before = Environment.CpuUsage.TotalTime;
        return (FitRun.Execute(plan, null, checkpoint), (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }

    // Over every parameter and annual R0. A 95% interval is 3.92 standard deviations wide.
    private static double LargestGap(FitResult reference, FitResult fit)
    {
        static IEnumerable<Estimate> Figures(FitResult fit) =>
            fit.Parameters.Values.Select(parameter => parameter.Estimate)
                .Concat(fit.Seasons.Select(season => season.R0Annual).OfType<Estimate>());
        return Figures(reference)
            .Zip(Figures(fit), (a, b) => 3.92 * Math.Abs(a.Value - b.Value) / (a.Upper - a.Lower) ?? 0).Max();
    }
}
