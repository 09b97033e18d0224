using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>
/// A stretch of a Hamiltonian trajectory: the momenta at its ends, their sum along it, and the point that it
/// offers as a draw.
/// </summary>
internal sealed class Subtree(int dimension)
{
    private readonly double[] sum = new double[dimension];
    private double[] first = new double[dimension], last = new double[dimension];

    public Point Proposal { get; private set; } = new(dimension);

    /// <summary>The proposal's energy, less that at the trajectory's start.</summary>
    public double ProposalError { get; private set; }

    public double LogWeight { get; private set; }

    public static double LogSum(Subtree a, Subtree b) =>
        Math.Max(a.LogWeight, b.LogWeight) + Math.Log(1 + Math.Exp(-Math.Abs(a.LogWeight - b.LogWeight)));

    /// <summary>Makes this a single leaf.</summary>
    public void Start(Point point, ReadOnlySpan<double> momentum, double logWeight)
    {
        point.CopyTo(Proposal);
        momentum.CopyTo(sum);
        momentum.CopyTo(first);
        momentum.CopyTo(last);
        (LogWeight, ProposalError) = (logWeight, -logWeight);
    }

    public void Reverse() => (first, last) = (last, first);

    /// <summary>Takes in the stretch that follows, which is spent. Returns whether the whole makes a U-turn.</summary>
    public bool Join(Subtree next, bool takeItsProposal)
    {
        // Each half is also checked with one point of the other: in a near-normal posterior the ends alone
        // can miss a turn.
        bool turned = Turns(first, next.last, sum, next.sum) || Turns(first, next.first, sum, next.first)
            || Turns(last, next.last, last, next.sum);
        Vectors.AddScaled(sum, 1, next.sum);
        (last, next.last) = (next.last, last);
        LogWeight = LogSum(this, next);
        if (takeItsProposal)
            (Proposal, next.Proposal, ProposalError) = (next.Proposal, Proposal, next.ProposalError);
        return turned;
    }

    // The stretch from one momentum to the other has the summed momentum a + b.
    private static bool Turns(double[] from, double[] to, double[] a, double[] b) =>
        Vectors.Dot(from, a) + Vectors.Dot(from, b) <= 0 || Vectors.Dot(to, a) + Vectors.Dot(to, b) <= 0;
}
