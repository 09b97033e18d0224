namespace Lotka.Solvers;

internal enum ChanceMethod { Exact, TauLeap }

/// <summary>How to simulate a model with chance.</summary>
internal sealed record ChanceSettings
{
    public int Runs { get; init; } = 1;

    public long Seed { get; init; } = 1;

    /// <summary>For continuous time. Null for exact runs unless they would be slow.</summary>
    public ChanceMethod? Method { get; init; }

    /// <inheritdoc cref="StageClock.Of" path="/param[@name='durations']/node()"/>
    public IReadOnlyDictionary<string, Duration> Durations { get; init; } = new Dictionary<string, Duration>();

    /// <summary>The standard deviation of hosts' biting rates over their mean.</summary>
    public double BitingCv { get; init; }

    /// <summary>Whether individuals differ in ways that only exact runs can follow.</summary>
    public bool IsIndividual => Durations.Count > 0 || BitingCv > 0;
}
