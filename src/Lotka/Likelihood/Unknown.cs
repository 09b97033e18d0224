using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Likelihood;

/// <summary>A quantity that a fit estimates. Its coordinate, which is its log if it is positive, has a normal prior.</summary>
internal sealed record Unknown(string Name, double Mean, double Spread, bool IsPositive)
{
    /// <summary>Whether it changes the shape of the others' posterior, as a variance or a biological rate does.</summary>
    public bool IsStructural { get; init; }

    public static Unknown Positive(string name, LogNormalPrior prior) => new(name, Math.Log(prior.Median), prior.Spread, IsPositive: true);

    /// <summary>The same unknown with no prior, for maximum likelihood.</summary>
    public Unknown Flat() => this with { Spread = double.PositiveInfinity };

    public double Value(double coordinate) => IsPositive ? Math.Exp(coordinate) : coordinate;

    public double Coordinate(double value) => IsPositive ? Math.Log(value) : value;

    /// <summary>The coordinate below which the prior has this share.</summary>
    public double PriorQuantile(double share) => MathNet.Numerics.Distributions.Normal.InvCDF(Mean, Spread, share);

    public Node Value(Node coordinate) => IsPositive ? coordinate.Exp() : coordinate;

    public Node LogPrior(Node coordinate) => -0.5 * ((coordinate - Mean) / Spread).Square();
}
