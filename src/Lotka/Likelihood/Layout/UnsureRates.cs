using System.Globalization;
using Lotka.Analysis;
using Lotka.Models;
using MathNet.Numerics.Distributions;

namespace Lotka.Likelihood;

/// <summary>The parameters that a fit estimates because they have a range, so that R0 carries their doubt.</summary>
internal static class UnsureRates
{
    // Each member is a coordinate of its own, and a matrix of rates between patches grows with their square.
    private const int MostMembers = 12;

    /// <summary>Each ranged parameter that acts in a fit and is not set; and why it is held, or else null.</summary>
    public static IEnumerable<(Parameter Parameter, string? Obstacle)> Of(Model model, bool seasonal)
    {
        var (inDelays, inStart) = (model.NamesInDelays(), model.NamesUnder(model.Start.Select(line => line.Value)));
        Parameter[] ranged = [.. model.Parameters.Where(parameter =>
            parameter is { Range: not null, IsSet: false, Role: ParameterRole.Fixed or ParameterRole.Estimated }
            && (model.FlowsUse(parameter) || (seasonal && inStart.Contains(parameter.Name))))];
        return ranged.Select(parameter => (parameter,
            inDelays.Contains(parameter.Name) ? "it sets the length of a delay, which fixes the solver's memory"
            : ranged.Count(other => other.Family == parameter.Family) > MostMembers
                ? $"it has more than {MostMembers} members"
            : !InfectionFreeState.FormulasHold(model, [parameter.Name]) ? "the `population` lines do not follow it"
            : null));
    }

    /// <summary>
    /// The parameter's own prior, or else one whose central 95% is its range. Members of a family that differ share a
    /// range that spans them all, so each takes its width around a value of its own.
    /// </summary>
    public static Prior PriorOf(Parameter parameter, Model model)
    {
        var range = parameter.Range!;
        if (parameter.Prior is null && range.High <= 1 && model.IsShare(parameter))
            return OfShare(range);
        bool differs = parameter.Value > 0 && model.Members(parameter.Family)
            .Any(other => !other.IsSet && other.Range == range && other.Value != parameter.Value);
        var (median, spread) = parameter.Prior ?? range.AsPrior with
        {
            Median = differs ? parameter.Value : range.AsPrior.Median,
        };
        return Prior.LogNormal(median, spread);
    }

    /// <summary>A lognormal would reach above 1. The shapes are rounded, so every computer finds the same.</summary>
    public static Prior OfShare(PlausibleRange range)
    {
        var (low, high) = (range.Low, Math.Min(range.High, (range.Low + 99) / 100));
        double Second(double a) => Root(b => Beta.CDF(a, b, high) - 0.975);
        double first = Root(a => 0.025 - Beta.CDF(a, Second(a), low));
        static double Rounded(double shape) =>
            double.Parse(shape.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return Prior.Beta(Rounded(first), Rounded(Second(first)));
    }

    private static double Root(Func<double, double> rising)
    {
        var (low, high) = (0.05, 1e6);
        for (int halving = 0; halving < 24; halving++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = rising(middle) < 0 ? (middle, high) : (low, middle);
        }
        return low;
    }
}
