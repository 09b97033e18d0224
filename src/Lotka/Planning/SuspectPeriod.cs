using Lotka.Data;

namespace Lotka.Planning;

/// <summary>How counts depart from the rest of their series.</summary>
internal enum Suspicion
{
    /// <summary>Far above the counts on both sides.</summary>
    Spike,

    /// <summary>Far below them.</summary>
    Dip,

    /// <summary>The latest counts, far below what the earlier ones lead to.</summary>
    ShortEnd,

    /// <summary>Zeros where many cases would be expected.</summary>
    ZeroRun,
}

/// <summary>
/// Consecutive periods whose counts are more likely a fault of reporting than the course of transmission.
/// </summary>
/// <param name="Name">As a user would write it: a month, a day, or FROM..TO.</param>
/// <param name="Finding">A sentence that names the periods, and what may lie behind them.</param>
/// <param name="Advice">A sentence on how to leave them out.</param>
internal sealed record SuspectPeriod(Suspicion Kind, Period Span, string Name, string Finding, string Advice);
