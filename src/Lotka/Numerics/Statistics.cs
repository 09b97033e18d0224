namespace Lotka.Numerics;

internal static class Statistics
{
    public static double Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value;
        return sum / values.Length;
    }

    /// <summary>With n − 1 as the divisor.</summary>
    public static double Variance(ReadOnlySpan<double> values)
    {
        double mean = Mean(values), sum = 0;
        foreach (double value in values)
            sum += (value - mean) * (value - mean);
        return sum / (values.Length - 1);
    }

    /// <summary>Linear between order statistics, as R's default is.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double probability)
    {
        double at = probability * (sorted.Length - 1);
        int below = (int)at;
        return below == at ? sorted[below] : sorted[below] + (at - below) * (sorted[below + 1] - sorted[below]);
    }

    /// <summary>
    /// The median and central 95% of a sample, which is sorted in place. A NaN counts as lowest of all, and a quantile
    /// that falls among NaNs is unknown.
    /// </summary>
    public static Estimate? Summarise(Span<double> sample)
    {
        sample.Sort();
        static double? Known(double value) => double.IsFinite(value) ? value : null;
        return Known(Quantile(sample, 0.5)) is { } median
            ? new Estimate(median, Known(Quantile(sample, 0.025)), Known(Quantile(sample, 0.975)))
            : null;
    }

    /// <summary>One element of every vector.</summary>
    public static double[] Column(IReadOnlyList<double[]> rows, int index)
    {
        double[] column = new double[rows.Count];
        for (int row = 0; row < column.Length; row++)
            column[row] = rows[row][index];
        return column;
    }
}
