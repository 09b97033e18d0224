namespace Lotka.Numerics;

/// <summary>
/// Runs jobs that need gradients. A job yields a point and, when it resumes, finds the point evaluated. Each job takes
/// one lane, so jobs at different stages of their work share every call, and none sees how they were grouped.
/// </summary>
/// <param name="withGradients">False for jobs that read only the log density, which costs less.</param>
internal sealed class LanePool(ILaneDensity density, Workers workers, bool withGradients = true)
{
    private readonly Evaluator?[] evaluators = new Evaluator?[workers.Threads];
    private long gradients;

    public int Dimension => density.Dimension;

    public Workers Workers => workers;

    /// <summary>How many points have been evaluated.</summary>
    public long Gradients => gradients;

    /// <summary>The evaluations that a search may use. It looks between its runs, so it may go somewhat over.</summary>
    public long Allowance { get; init; } = long.MaxValue;

    public bool IsSpent => gradients >= Allowance;

    public void Run(params IReadOnlyList<IEnumerable<Point>> jobs)
    {
        int taken = -1, threads = Math.Min(workers.Threads, (jobs.Count + density.Lanes - 1) / density.Lanes);
        IEnumerator<Point>? Next() =>
            Interlocked.Increment(ref taken) is var job && job < jobs.Count ? jobs[job].GetEnumerator() : null;
        workers.For(threads, (_, thread) => Work(evaluators[thread] ??= CreateEvaluator(), Next));
    }

    private Evaluator CreateEvaluator() => withGradients ? density.CreateEvaluator() : density.CreateValueEvaluator();

    private void Work(Evaluator evaluate, Func<IEnumerator<Point>?> next)
    {
        var lanes = new IEnumerator<Point>?[density.Lanes];
        var points = new Point[lanes.Length];
        for (int lane = 0; lane < lanes.Length; lane++)
            lanes[lane] = next();
        long evaluated = 0;
        while (true)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            int busy = 0;
            foreach (ref var job in lanes.AsSpan())
            {
                while (job is not null && !job.MoveNext())
                    job = next();
                if (job is not null)
                    points[busy++] = job.Current;
            }
            if (busy == 0)
                break;
            evaluate(points.AsSpan(0, busy));
            evaluated += busy;
        }
        Interlocked.Add(ref gradients, evaluated);
    }
}
