namespace Lotka.Sampling;

/// <summary>A stretch of one chain's iterations. Its memory is taken before sampling starts.</summary>
internal sealed class Trace(int length, int dimension, bool withGradients)
{
    private int count;

    public double[][] Positions { get; } = Rows(length, dimension);

    public double[][] Gradients { get; } = Rows(withGradients ? length : 0, dimension);

    public Transition[] Transitions { get; } = new Transition[length];

    public void Add(Point point, Transition transition)
    {
        point.Position.CopyTo(Positions[count], 0);
        if (withGradients)
            point.Gradient.CopyTo(Gradients[count], 0);
        Transitions[count++] = transition;
    }

    private static double[][] Rows(int count, int length) => [.. Enumerable.Range(0, count).Select(_ => new double[length])];
}
