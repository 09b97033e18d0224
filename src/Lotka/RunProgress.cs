namespace Lotka;

/// <summary>What a piece of work is doing, and how far it has come.</summary>
public sealed record RunProgress
{
    internal RunProgress(string activity, int done, int left) => (Activity, Done, Left) = (activity, done, left);

    /// <summary>A few words for a person, such as "Sampling".</summary>
    public string Activity { get; }

    /// <summary>The steps that are done; 0 while they cannot be counted.</summary>
    public int Done { get; }

    /// <summary>
    /// The steps that are expected to remain. They can grow, since sampling goes on until it converges.
    /// </summary>
    public int Left { get; }
}
