namespace Lotka;

/// <summary>What a fit is doing, with the work done and the work expected to remain, in iterations.</summary>
internal sealed record RunProgress(string Activity, int Done, int Left);
