using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>What the model does at one position.</summary>
/// <param name="Draw">The position with its knots as the curve uses them, whatever the feedback.</param>
/// <param name="Means">Each period's expected count.</param>
/// <param name="Dispersions">Each count's cv², with what chance adds.</param>
internal sealed record Solution(double[] Draw, double[] Means, double[] Dispersions, double LogDensity);

/// <summary>
/// A problem's posterior on a time grid. A position is a draw in which the knots are the closed-loop ones of
/// <see cref="Likelihood.Feedback"/>.
/// </summary>
internal sealed class Posterior : ILaneDensity
{
    private readonly Schedule schedule;
    private readonly Batches batches;

    /// <param name="data">
    /// The schedule of a problem that differs from the code's in its data alone, to run in place of its own.
    /// </param>
    public Posterior(PosteriorCode code, TimeGrid grid, Feedback? feedback, Workers workers, Schedule? data = null)
    {
        (Code, Grid, Feedback, Layout) = (code, grid, feedback, code.Problem.Layout(grid));
        schedule = data ?? code.Schedule(grid, feedback);
        batches = new Batches(code.Executable, schedule, workers);
    }

    public PosteriorCode Code { get; }

    public Problem Problem => Code.Problem;

    public TimeGrid Grid { get; }

    public Feedback? Feedback { get; }

    public ParameterLayout Layout { get; }

    public int Dimension => Layout.Dimension;

    public int Lanes => Code.Executable.Lanes;

    public long Operations => Code.Executable.Operations(schedule);

    /// <summary>With code that also serves the halved grid.</summary>
    public static Posterior Of(Problem problem, TimeGrid grid, Workers workers) => new(
        new PosteriorCode(problem, grid.ShortestStep / 2, Backends.Fastest), grid, Feedback.For(problem), workers);

    public Evaluator CreateEvaluator() => CreateEvaluator(withGradient: true);

    public Evaluator CreateValueEvaluator() => CreateEvaluator(withGradient: false);

    /// <param name="withMeans">False leaves the means empty, which saves memory over many draws.</param>
    public Solution[] Solve(IReadOnlyList<double[]> positions, bool withMeans = true) =>
        batches.Map(positions, (runner, lane, item) =>
        {
            double[] draw = [.. positions[item]], means = new double[withMeans ? Grid.Periods.Count : 0];
            double[] dispersions = new double[means.Length];
            foreach (var term in Code.Terms)
                term.Complete(draw, Layout, runner, lane);
            runner.Read(lane, Code.Mean, means);
            runner.Read(lane, Code.Dispersion, dispersions);
            return new Solution(draw, means, dispersions, runner.Read(lane, Code.LogDensity));
        });

    /// <summary>
    /// A position's knot is the draw's less a feedback from the earlier ones, so each is found in its turn.
    /// </summary>
    public double[] LogDensitiesOfDraws(double[][] draws)
    {
        double[][] positions = Array.ConvertAll(draws, draw => draw.ToArray());
        foreach (int knot in Layout.Places(Knots.Process).Skip(1))
        {
            foreach (var (index, solved) in Solve(positions, withMeans: false).Index())
                positions[index][knot] += draws[index][knot] - solved.Draw[knot];
        }
        return Array.ConvertAll(Solve(positions, withMeans: false), solved => solved.LogDensity);
    }

    /// <summary>
    /// The largest share by which halving the step changes an expected count, at a position. Under chance, it is that
    /// beyond a twentieth of the spread that chance gives the count: the filter's covariance is of first order in the
    /// step, and no fit can tell so small a shift.
    /// </summary>
    public double StepError(double[] position)
    {
        // Half a case is added, so that a large share of nothing does not count.
        var finer = new Posterior(Code, Grid.Halved(), Feedback, new Workers(1));
        var (coarse, fine) = (Solve([position])[0], finer.Solve([position])[0]);
        double Chance(int period) => !Problem.Chance ? 0 : Math.Sqrt(Math.Max(0,
            (1 + fine.Dispersions[period]) / (1 + Math.Pow(Problem.Value(Unknowns.Cv, position), 2)) - 1));
        return fine.Means.Select((mean, period) =>
            (Math.Abs(coarse.Means[period] - mean) - mean * Chance(period) / 20) / Math.Abs(mean + 0.5))
            .Append(0).Aggregate(Math.Max);
    }

    private Evaluator CreateEvaluator(bool withGradient)
    {
        var runner = new Runner(Code.Executable, schedule);
        return points =>
        {
            for (int lane = 0; lane < Lanes; lane++)
                runner.Load(lane, points[Math.Min(lane, points.Length - 1)].Position);
            runner.Forward();
            if (withGradient)
                runner.Backward();
            for (int lane = 0; lane < points.Length; lane++)
            {
                var point = points[lane];
                if (withGradient)
                    runner.ReadGradient(lane, point.Gradient);
                double value = runner.Read(lane, Code.LogDensity);
                double steepness = withGradient ? Vectors.Dot(point.Gradient, point.Gradient) : 0;
                point.LogDensity = double.IsFinite(value + steepness) ? value : double.NegativeInfinity;
            }
        };
    }
}
