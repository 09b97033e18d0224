using System.Diagnostics;
using Lotka.Compilation.Kernels;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Tests;

namespace Lotka.Benchmarks;

/// <summary>The cost of one whole gradient: the curve, the solve, the likelihood, the priors and the adjoint.</summary>
internal static class GradientCosts
{
    public static void Measure(Floor floor, Scoreboard board)
    {
        var surat = CaseSeries.Read(Folders.Shared("data/series/surat/cases.csv"));
        double baseline = floor.Seconds();
        var builtIn = Cost(surat, null);
        board.AtMost("One gradient, Surat, plain", builtIn.Seconds / baseline, 2, "floors",
            $"{1e6 * builtIn.Seconds:F1} µs a chain; the floor is {1e6 * baseline:F1} µs");
        board.AtMost("  allocated while computing it", builtIn.Bytes, 0, "bytes", "");

        var own = Cost(surat, Model.Load(Path.Combine(AppContext.BaseDirectory, "two-stage.model")));
        double perOperation = own.Seconds / own.Operations, builtInPerOperation = builtIn.Seconds / builtIn.Operations;
        Scoreboard.Show("An operation of a user's model", perOperation / builtInPerOperation, "× built-in",
            $"{1e9 * perOperation:F4} ns a chain, against {1e9 * builtInPerOperation:F4}");

        var tenfold = WholeFits.Tenfold(surat);
        double longer = Cost(tenfold, null).Seconds;
        board.AtMost("A plain gradient, ten times the periods", longer / builtIn.Seconds, 12, "× Surat",
            $"{1e6 * longer:F0} µs a chain; "
                + $"the floor grows {floor.Seconds(10 * Floor.SuratSteps) / baseline:F1} times");

        double usual = Cost(surat, null, isPlain: false).Seconds;
        Scoreboard.Show("One gradient, Surat", usual / baseline, "floors", $"{1e6 * usual:F1} µs a chain");
        board.AtMost("  with ten times the periods", Cost(tenfold, null, isPlain: false).Seconds / usual, 12,
            "× Surat", "");
    }

    // Timed as the floor is: the best of 30 rounds, on one thread.
    private static (double Seconds, long Operations, long Bytes) Cost(CaseSeries series, Model? model,
        bool isPlain = true)
    {
        var problem = new FitPlan(series, new FitSettings
        {
            Population = 4e6,
            Model = model,
            Dynamics = isPlain ? FitDynamics.Deterministic : FitDynamics.Chance,
            Rates = isPlain ? FitRates.Fixed : FitRates.Uncertain,
        }).Problem;
        var grid = TimeGrid.Of(series, TimeGrid.UsualStep);
        var posterior = new Posterior(new PosteriorCode(problem, grid.ShortestStep, Backends.Fastest), grid,
            Feedback.For(problem), new Workers(1));
        Point[] points = [.. Enumerable.Range(0, posterior.Lanes).Select(_ => new Point(posterior.Dimension))];
        Array.ForEach(points, point => problem.PriorCentre.CopyTo(point.Position, 0));
        var evaluate = posterior.CreateEvaluator();
        evaluate(points);
        if (!double.IsFinite(points[0].LogDensity))
            throw new InvalidOperationException("The gradient that is timed is not finite.");

        int repeats = Math.Max(10, 20_000 / series.Observations.Count);
        double best = double.PositiveInfinity;
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        for (int round = 0; round < 30; round++)
        {
            long began = Stopwatch.GetTimestamp();
            for (int repeat = 0; repeat < repeats; repeat++)
                evaluate(points);
            best = Math.Min(best, Stopwatch.GetElapsedTime(began).TotalSeconds / repeats / points.Length);
        }
        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        return (best, posterior.Operations, allocated);
    }
}
