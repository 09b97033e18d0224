namespace Lotka.Inference;

/// <summary>An optimum, and how many starts reached it.</summary>
internal sealed record LocalOptimum(double LogDensity, int Starts, IReadOnlyDictionary<string, double> Parameters);
