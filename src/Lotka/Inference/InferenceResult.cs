using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Sampling;

namespace Lotka.Inference;

/// <summary>For some draws, the course of the counts, and the effective R of each period.</summary>
internal sealed record Courses(Outcome[] Counts, double[][] Effective);

/// <summary>What a method found of a posterior: the mode alone, approximate draws, or a sample.</summary>
/// <param name="Draws">As <see cref="ParameterLayout"/> defines a draw.</param>
internal sealed record InferenceResult(double[][] Draws, double[] LogDensities, FitDiagnostics Diagnostics)
{
    /// <summary>The draws that the fitted counts are taken from.</summary>
    public const int Replicates = 1000;

    /// <summary>Leaving out this share of the draws moves no quantile's level by more than as much.</summary>
    public const double MostUnsolved = 0.01;

    /// <summary>Null unless the method was a sampler.</summary>
    public McmcSample? Sample { get; init; }

    /// <summary>The iterations of each chain that were not kept.</summary>
    public int WarmUp { get; init; }

    /// <summary>Whether it was the <see cref="WorkBound"/> that kept the method from converging.</summary>
    public bool IsCutShort { get; init; }

    /// <summary>What the method itself has to warn of.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Where an optimiser's starts ended, best first.</summary>
    public IReadOnlyList<LocalOptimum> Optima { get; init; } = [];

    /// <summary>From a method that <see cref="FitSettings.UsesParticles"/>.</summary>
    public Courses? Courses { get; init; }

    /// <summary>At most <paramref name="most"/> of the points, evenly spaced.</summary>
    public static T[] Thin<T>(T[] points, int most) =>
        points.Length <= most ? points
            : [.. Enumerable.Range(0, most).Select(index => points[(int)((long)index * points.Length / most)])];
}
