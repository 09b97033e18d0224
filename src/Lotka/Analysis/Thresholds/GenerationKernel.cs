using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>Φ: host infections a day caused by one host infection of a given age. Its integral is R0.</summary>
internal static class GenerationKernel
{
    /// <summary>
    /// Φ on days 0, 1, 2 and so on; at a jump, the value just after. It ends early only where delays are too costly.
    /// </summary>
    public static IEnumerable<double> Of(NextGeneration relation, bool discrete = false)
    {
        var (seed, weights) = relation.TypicalInfection(double.IsFinite(relation.R0) ? 0 : relation.GrowthRate);
        var decay = new Matrix(seed.Length).Plus(-1, relation.V);

        // In discrete time, those infected by a step's cases appear one step later.
        var cohort = discrete ? Powers(decay.PlusDiagonal(1), seed).Prepend(new double[seed.Length])
            : relation.Waits.Length == 0 ? Powers(Exponential(decay), seed)
            : new DelayedCohort(decay, relation.Waits, seed).Days();
        return cohort.Select(sizes => Math.Max(0, Vectors.Dot(weights, sizes)));
    }

    private static IEnumerable<double[]> Powers(Matrix step, double[] seed)
    {
        for (double[] sizes = seed; ; sizes = step.Times(sizes))
            yield return sizes;
    }

    // By scaling and squaring, so that fast rates cost no more than slow ones.
    private static Matrix Exponential(Matrix a)
    {
        int squarings = Math.Max(0, Math.ILogB(DelayedCohort.FastestRate(a) + 1) + 2);
        var power = Matrix.Identity(a.Size);
        for (int term = 14; term > 0; term--)
            power = Matrix.Identity(a.Size).Plus(Math.ScaleB(1.0 / term, -squarings), a * power);
        for (int squaring = 0; squaring < squarings; squaring++)
            power *= power;
        return power;
    }
}
