using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>
/// The densities of parallel tempering: density^β × reference^(1 − β), from β = 1 on the first rung to 0 on the last.
/// The reference is a wide normal, so that every rung is proper. A ladder of one rung is the density alone.
/// </summary>
internal sealed class TemperatureLadder
{
    private readonly double referencePrecision;

    // The log of each rung's precision if the density were a standard normal. Even steps in it give even
    // rates of exchange.
    private double[] levels;
    private double[] powers = [];

    /// <param name="reach">The reference's standard deviation, above 1; null for no tempering.</param>
    public TemperatureLadder(int dimension, double? reach)
    {
        // With so many rungs, neighbours exchange about 40% of the time on a standard normal.
        int rungs = reach is { } width ? 2 + (int)Math.Ceiling(1.2 * Math.Sqrt(dimension) * Math.Log(width)) : 1;
        referencePrecision = 1 / (reach * reach) ?? 0;
        levels = [.. Enumerable.Range(0, rungs)
            .Select(rung => rung == 0 ? 0 : Math.Log(referencePrecision) * rung / (rungs - 1))];
        Proposals = [.. levels.Select(_ => new Proposal(dimension))];
        Reshape(Affine.Identity(dimension));
    }

    public int Rungs => levels.Length;

    /// <summary>One for each rung.</summary>
    public IReadOnlyList<Proposal> Proposals { get; }

    /// <summary>Where the density is zero, so is every rung's.</summary>
    public double LogDensity(int rung, Point point) => rung == 0 || double.IsNegativeInfinity(point.LogDensity)
        ? point.LogDensity
        : powers[rung] * point.LogDensity
            - (1 - powers[rung]) * referencePrecision * Vectors.Dot(point.Position, point.Position) / 2;

    /// <summary>Gives each rung the shape that it would have if the density were normal, with this shape.</summary>
    public void Reshape(Affine shape)
    {
        powers = Array.ConvertAll(levels,
            level => Math.Max(0, (Math.Exp(level) - referencePrecision) / (1 - referencePrecision)));
        Proposals[0].Shape = shape;
        var inverse = shape.Factor.LowerInverse();
        for (int rung = 1; rung < Rungs; rung++)
        {
            var tempered = powers[rung] * (inverse.Transposed() * inverse);
            if (Cholesky.OfPrecision(tempered.PlusDiagonal((1 - powers[rung]) * referencePrecision)) is { } factor)
                Proposals[rung].Shape =
                    new(factor.Times(factor.Transposed().Times(tempered.Times(shape.Centre))), factor);
        }
    }

    /// <summary>Moves the inner rungs so that all neighbours would exchange equally often.</summary>
    /// <param name="exchanges">How often each rung has exchanged with the next.</param>
    public void Respace(IReadOnlyList<double> exchanges)
    {
        // A little is added to each barrier, so that no two rungs can meet.
        double[] barriers = [.. exchanges.Select(rate => 1.02 - rate)], spaced = [.. levels];
        double passed = 0, each = barriers.Sum() / barriers.Length;
        for (int rung = 1, gap = 0; rung < Rungs - 1; rung++)
        {
            while (passed + barriers[gap] < rung * each)
                passed += barriers[gap++];
            spaced[rung] = double.Lerp(levels[gap], levels[gap + 1], (rung * each - passed) / barriers[gap]);
        }
        levels = spaced;
        Reshape(Proposals[0].Shape);
    }
}
