using Lotka.Data;
using MathNet.Numerics.LinearAlgebra;

namespace Lotka.Likelihood;

/// <summary>A quantity's mean at each time of the year.</summary>
internal static class SeasonalCycle
{
    // As many degrees of freedom as twelve monthly means have.
    private const int Harmonics = 6;

    /// <summary>
    /// Monthly values give a mean for each calendar month, and finer ones a smooth curve.
    /// Less than a year gives one mean.
    /// </summary>
    public static Func<Period, double> Of(IReadOnlyList<(Period Period, double Value)> known, PeriodKind kind)
    {
        double overall = known.Average(entry => entry.Value);
        var months = known.GroupBy(entry => entry.Period.Start.Month)
            .ToDictionary(same => same.Key, same => same.Average(entry => entry.Value));
        if (kind == PeriodKind.Month || months.Count < 12)
            return period => months.GetValueOrDefault(period.Start.Month, overall);

        // MathNet solves this, since sums in another order would change the draws of every fit with such weather.
        var design = Matrix<double>.Build.DenseOfRowArrays(known.Select(entry => Terms(entry.Period)));
        var normal = design.TransposeThisAndMultiply(design)
            + 1e-9 * Matrix<double>.Build.DenseIdentity(design.ColumnCount);
        double[] weights = [.. normal.Cholesky().Solve(design.TransposeThisAndMultiply(
            Vector<double>.Build.DenseOfEnumerable(known.Select(entry => entry.Value - overall))))];
        return period => overall + Numerics.Vectors.Dot(weights, Terms(period));
    }

    private static double[] Terms(Period period)
    {
        double angle = 2 * Math.PI * (period.Start.DayNumber + period.Days / 2.0) / TransmissionCurve.Year;
        return [1,
            .. Enumerable.Range(1, Harmonics).SelectMany(k => new[] { Math.Cos(k * angle), Math.Sin(k * angle) })];
    }
}
