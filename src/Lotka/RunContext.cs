namespace Lotka;

/// <summary>How a piece of work is run, watched and stopped. Nothing here changes a result.</summary>
public sealed record RunContext
{
    /// <summary>The threads to use. By default those of the settings, or else one a core.</summary>
    [Setting("threads", "N", ThreadsHelp, Least = 1, InFile = false)]
    public int? Threads { get; init; }

    /// <summary>Is told of each step, one at a time, on a thread that does the work.</summary>
    public Action<RunProgress>? Progress { get; init; }

    /// <summary>Stops the work, which then throws <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    internal const string ThreadsHelp = "Threads to use; never changes a result. Default: one a core.";

    /// <summary>This context, with the settings' threads if it names none itself.</summary>
    internal RunContext OrThreads(int? threads) => this with { Threads = Threads ?? threads };

    internal void Report(string activity, int done = 0, int left = 0) => Progress?.Invoke(new(activity, done, left));
}
