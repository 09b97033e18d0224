using System.Runtime.ExceptionServices;

namespace Lotka.Numerics;

/// <summary>The threads that a piece of work may use, and the signal that stops it.</summary>
internal sealed record Workers(int Threads, CancellationToken Cancellation = default)
{
    /// <param name="threads">Null for one a core.</param>
    public static Workers Of(int? threads, CancellationToken cancellation = default) =>
        new(Math.Min(threads ?? Environment.ProcessorCount, 256), cancellation);

    public static Workers In(RunContext context) => context.Threads < 1
        ? throw new InputException(
            $"{Wording.Exact(context.Threads.Value)} threads cannot do the work. Give 1 or more.")
        : Of(context.Threads, context.Cancellation);

    /// <summary>
    /// Runs <paramref name="body"/> for 0 to count − 1. It also gets its thread's number, to choose that
    /// thread's memory.
    /// </summary>
    public void For(int count, Action<int, int> body)
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        void Work(int thread)
        {
            try
            {
                for (int item; failure is null && (item = Interlocked.Increment(ref next)) < count;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    body(item, thread);
                }
            }
            catch (Exception thrown)
            {
                failure ??= ExceptionDispatchInfo.Capture(thrown);
            }
        }

        // Threads of our own start at once, even when the host's thread pool is busy.
        var others = new Thread[Math.Max(0, Math.Min(Threads, count) - 1)];
        for (int index = 0; index < others.Length; index++)
        {
            int thread = index + 1;
            (others[index] = new Thread(() => Work(thread)) { IsBackground = true }).Start();
        }
        Work(0);
        Array.ForEach(others, thread => thread.Join());
        failure?.Throw();
    }

    public T[] Map<T>(int count, Func<int, T> body)
    {
        var results = new T[count];
        For(count, (item, _) => results[item] = body(item));
        return results;
    }

    /// <param name="progress">Is told how many are done, at first and after each, by one thread at a time.</param>
    public T[] Map<T>(int count, Func<int, T> body, Action<int> progress)
    {
        var (gate, done) = (new Lock(), 0);
        progress(0);
        return Map(count, item =>
        {
            var result = body(item);
            lock (gate)
                progress(++done);
            return result;
        });
    }
}
