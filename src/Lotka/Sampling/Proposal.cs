using Lotka.Numerics;

namespace Lotka.Sampling;

internal enum ProposalKind
{
    /// <summary>
    /// A random walk, which assumes nothing but needs about as many steps to a fresh draw as there are dimensions.
    /// </summary>
    Walk,

    /// <summary>
    /// A preconditioned Crank–Nicolson step, which leaves a Student's t of the shape unchanged. The nearer the density
    /// is to that, the longer the step can be, whatever the dimension. A step of 1 proposes a fresh draw.
    /// </summary>
    CrankNicolson,
}

/// <summary>Proposes moves from a normal approximation of the density, its shape. All chains share one.</summary>
internal sealed class Proposal(int dimension)
{
    public const int Moves = 2;

    // Degrees of freedom. A normal's tails would leave a chain stranded wherever the density's are heavier.
    private const double Freedom = 8;

    private readonly double[] steps = [2.38 / Math.Sqrt(dimension), Math.Min(0.7, 2.38 / Math.Sqrt(dimension))];
    private Matrix inverse = Matrix.Identity(dimension);

    public Affine Shape { get; set => (field, inverse) = (value, value.Factor.LowerInverse()); } =
        Affine.Identity(dimension);

    public double Step(ProposalKind move) => steps[(int)move];

    /// <summary>
    /// Fills in a proposed position, and returns the log of Hastings' ratio of the chances of moving back and forth.
    /// </summary>
    /// <param name="work">Room for a position.</param>
    public double Propose(ProposalKind move, double[] from, double[] to, double[] work, RandomStream random)
    {
        double step = Step(move), kept = 1, before = 0;
        from.CopyTo(to, 0);
        Array.Clear(work);
        if (move == ProposalKind.CrankNicolson)
        {
            // A t is a normal of random scale: draw the scale given the position, then step as for that normal.
            Vectors.AddScaled(to, -1, Shape.Centre);
            inverse.AddLowerTimes(to, work);
            Shape.Centre.CopyTo(to, 0);
            (kept, before) = (Math.Sqrt(1 - step * step), Freedom + Vectors.Dot(work, work));
            step *= Math.Sqrt(before / 2 / random.Gamma((Freedom + dimension) / 2));
        }
        foreach (ref double coordinate in work.AsSpan())
            coordinate = kept * coordinate + step * random.Normal();
        Shape.Factor.AddLowerTimes(work, to);
        return move == ProposalKind.Walk ? 0
            : (Freedom + dimension) / 2 * Math.Log((Freedom + Vectors.Dot(work, work)) / before);
    }

    /// <summary>Multiplies a move's step by a factor, within its limits.</summary>
    /// <param name="shortest">As a share of the step that suits a random walk on the shape itself.</param>
    public void Stretch(ProposalKind move, double factor, double shortest) => steps[(int)move] = Math.Min(
        Math.Max(Step(move) * factor, shortest * 2.38 / Math.Sqrt(dimension)), move == ProposalKind.Walk ? 100 : 1);

    /// <summary>A position in the coordinates where the shape is a standard normal.</summary>
    public double[] Whiten(double[] position) => inverse.Times(Vectors.Difference(position, Shape.Centre));
}
