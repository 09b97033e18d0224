namespace Lotka;

/// <summary>
/// A log density of your own, for Lotka's optimisers and samplers. It need not be normalised. Its methods are called
/// from several threads at once, and must give the same answer whenever they are given the same position.
/// </summary>
public interface ILogDensity
{
    /// <summary>How many numbers a position holds.</summary>
    int Dimension { get; }

    /// <summary>
    /// The log of the density at a position. Negative infinity or NaN means that the density is zero there.
    /// </summary>
    double LogDensity(ReadOnlySpan<double> position);

    /// <summary>
    /// Fills in the derivative of <see cref="LogDensity"/> in each coordinate. By default it is found by finite
    /// differences, at two evaluations a coordinate.
    /// </summary>
    void Gradient(ReadOnlySpan<double> position, Span<double> gradient) =>
        UserDensity.Differentiate(this, position, gradient);
}
