namespace Lotka.Tests;

internal static class Near
{
    /// <summary>
    /// Asserts that the error is at most <paramref name="tolerance"/> of the expected value,
    /// or of <paramref name="floor"/> if that is larger.
    /// </summary>
    public static void Relative(double expected, double? actual, double tolerance,
        double floor = 0, string what = "") =>
        Assert.True(Math.Abs((actual ?? double.NaN) - expected) <= tolerance * Math.Max(Math.Abs(expected), floor),
            $"{what} expected {expected:R}, got {actual:R}");

    public static void Inside(double truth, Estimate estimate) =>
        Assert.True(estimate.Lower < truth && truth < estimate.Upper, $"{truth} is outside {estimate}");
}
