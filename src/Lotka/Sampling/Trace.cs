using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>What happened in one iteration of a chain.</summary>
/// <param name="Leapfrogs">The evaluations of the density that the iteration took.</param>
/// <param name="Seed">
/// For a density that is only estimated: the seed of the estimate that the draw was accepted with.
/// </param>
internal readonly record struct Transition(double StepSize, double Acceptance, int Depth, int Leapfrogs, bool Divergent,
    double Energy, bool Moved, long Seed = 0);

/// <summary>A stretch of one chain's iterations. Its memory is taken before sampling starts.</summary>
internal sealed class Trace(int length, int dimension, bool withGradients)
{
    private int count;

    public double[][] Positions { get; } = Rows(length, dimension);

    public double[][] Gradients { get; } = Rows(withGradients ? length : 0, dimension);

    public double[] LogDensities { get; } = new double[length];

    public Transition[] Transitions { get; } = new Transition[length];

    public IEnumerable<Draw> Draws =>
        Positions.Select((position, index) => new Draw(position, LogDensities[index], Transitions[index]));

    public void Add(Point point, Transition transition)
    {
        point.Position.CopyTo(Positions[count], 0);
        if (withGradients)
            point.Gradient.CopyTo(Gradients[count], 0);
        LogDensities[count] = point.LogDensity;
        Transitions[count++] = transition;
    }

    public void Keep(StateArchive archive)
    {
        foreach (double[] row in Positions.Concat(Gradients))
            archive.Keep(row);
        archive.Keep(LogDensities);
        archive.Keep(Transitions);
    }

    private static double[][] Rows(int count, int length) =>
        [.. Enumerable.Range(0, count).Select(_ => new double[length])];
}
