using Lotka.Numerics;

namespace Lotka.Compilation;

/// <summary>Runs a computation forward for many vectors, one to a lane, on every thread.</summary>
internal sealed class Batches(Executable executable, Schedule schedule, Workers workers)
{
    private readonly Runner?[] runners = new Runner?[workers.Threads];

    /// <param name="read">Takes what is wanted from a finished run, given the lane and the vector's index.</param>
    public T[] Map<T>(IReadOnlyList<double[]> vectors, Func<Runner, int, int, T> read)
    {
        int lanes = executable.Lanes;
        var results = new T[vectors.Count];
        workers.For((vectors.Count + lanes - 1) / lanes, (batch, thread) =>
        {
            var runner = runners[thread] ??= new Runner(executable, schedule);
            int first = batch * lanes, count = Math.Min(lanes, vectors.Count - first);
            for (int lane = 0; lane < count; lane++)
                runner.Load(lane, vectors[first + lane]);
            runner.Forward();
            for (int lane = 0; lane < count; lane++)
                results[first + lane] = read(runner, lane, first + lane);
        });
        return results;
    }
}
