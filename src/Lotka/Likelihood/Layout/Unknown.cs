using Lotka.Compilation;
using Lotka.Models;
using MathNet.Numerics.Distributions;

namespace Lotka.Likelihood;

/// <summary>
/// A quantity that a fit estimates. Its coordinate is unconstrained: its logit if its prior has two ends, its log if it
/// is positive, and else itself.
/// </summary>
internal sealed record Unknown(string Name, Prior Prior, bool IsPositive)
{
    // The share of a normal distribution that lies below one standard deviation.
    private const double OneDeviation = 0.841344746068543;

    /// <summary>
    /// Whether it changes the shape of the others' posterior, as a variance or a biological rate does.
    /// </summary>
    public bool IsStructural { get; init; }

    /// <summary>
    /// Whether it is estimated only to carry its doubt into R0, as a range is: the counts need not identify it.
    /// </summary>
    public bool IsCarried { get; init; }

    /// <summary>Whether its prior, which is centred on zero, is stretched by <see cref="Unknowns.Swing"/>.</summary>
    public bool Swings { get; init; }

    /// <summary>The coordinate of the prior's median.</summary>
    public double Mean => PriorQuantile(0.5);

    /// <summary>The prior's standard deviation in the coordinate, as its central 68% gives it.</summary>
    public double Spread =>
        IsFlat ? double.PositiveInfinity : (PriorQuantile(OneDeviation) - PriorQuantile(1 - OneDeviation)) / 2;

    private bool IsFlat { get; init; }

    private bool IsLogged => IsPositive || Prior.Family is PriorFamily.LogNormal or PriorFamily.Gamma;

    private (double Low, double Width)? Ends => Prior.Family switch
    {
        PriorFamily.Beta => (0, 1),
        PriorFamily.Uniform => (Prior.First, Prior.Second - Prior.First),
        _ => null,
    };

    public static Unknown Positive(string name, LogNormalPrior prior) =>
        new(name, Prior.LogNormal(prior.Median, prior.Spread), IsPositive: true);

    public static Unknown Real(string name, double spread) => new(name, Prior.Normal(0, spread), IsPositive: false);

    /// <summary>
    /// The same unknown with no prior, for maximum likelihood. The ends of a bounded prior stay as bounds.
    /// </summary>
    public Unknown Flat() => this with { IsFlat = true, Swings = false };

    public Unknown Under(Prior prior) =>
        IsPositive && prior.Family is PriorFamily.Uniform or PriorFamily.Normal && prior.First < 0
            ? throw new InputException($"{Name} cannot be negative, so {prior} cannot be its prior. "
                + "Give a first number of zero or more.")
            : this with { Prior = prior, Swings = Swings && prior == Prior };

    public double Value(double coordinate) =>
        Ends is var (low, width) ? low + width / (1 + Math.Exp(-coordinate))
            : IsLogged ? Math.Exp(coordinate)
            : coordinate;

    public Node Value(Node coordinate) =>
        Ends is var (low, width) ? low + width / (1 + (-coordinate).Exp()) : IsLogged ? coordinate.Exp() : coordinate;

    /// <summary>A value that was rounded to an end of its prior is taken to be just inside.</summary>
    public double Coordinate(double value) => Ends is var (low, width)
        ? MathNet.Numerics.SpecialFunctions.Logit(Math.Clamp((value - low) / width, 1e-12, 1 - 1e-12))
        : IsLogged ? Math.Log(value) : value;

    /// <summary>The coordinate below which the prior has this share.</summary>
    public double PriorQuantile(double share)
    {
        var (a, b) = (Prior.First, Prior.Second);
        double AboveCut(double belowZero) => IsPositive ? belowZero + share * (1 - belowZero) : share;
        return Prior.Family switch
        {
            PriorFamily.LogNormal => Normal.InvCDF(Math.Log(a), b, share),
            PriorFamily.Normal => Coordinate(Normal.InvCDF(a, b, AboveCut(Normal.CDF(a, b, 0)))),
            PriorFamily.Student => Coordinate(b * StudentT.InvCDF(0, 1, a, AboveCut(0.5))),
            PriorFamily.Gamma => Coordinate(Gamma.InvCDF(a, b, share)),
            PriorFamily.Beta => Coordinate(Beta.InvCDF(a, b, share)),
            _ => Coordinate(double.Lerp(a, b, share)),
        };
    }

    /// <summary>The log density of the coordinate, so with the Jacobian, less a constant.</summary>
    public Node LogPrior(Node x)
    {
        var (a, b, zero) = (Prior.First, Prior.Second, x.Graph.Zero);
        Node OfShare(double left, double right) => -left * (1 + (-x).Exp()).Log() - right * (1 + x.Exp()).Log();
        return IsFlat ? zero : Prior.Family switch
        {
            PriorFamily.LogNormal => -0.5 * ((x - Math.Log(a)) / b).Square(),
            PriorFamily.Normal => -0.5 * ((Value(x) - a) / b).Square() + (IsPositive ? x : zero),
            PriorFamily.Student => -(a + 1) / 2 * (1 + (Value(x) / b).Square() / a).Log() + (IsPositive ? x : zero),
            PriorFamily.Gamma => a * x - b * x.Exp(),
            PriorFamily.Beta => OfShare(a, b),
            _ => OfShare(1, 1),
        };
    }
}
