using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Likelihood;

/// <summary>A quantity that a fit estimates. Its coordinate, which is its log if it is positive, has a normal prior.</summary>
internal sealed record Unknown(string Name, double Mean, double Spread, bool IsPositive)
{
    /// <summary>Whether it changes the shape of the others' posterior, as a variance or a biological rate does.</summary>
    public bool IsStructural { get; init; }

    public static Unknown Positive(string name, LogNormalPrior prior) => new(name, Math.Log(prior.Median), prior.Spread, IsPositive: true);

    public double Value(double coordinate) => IsPositive ? Math.Exp(coordinate) : coordinate;

    public Node Value(Node coordinate) => IsPositive ? coordinate.Exp() : coordinate;

    public Node LogPrior(Node coordinate) => -0.5 * ((coordinate - Mean) / Spread).Square();
}
