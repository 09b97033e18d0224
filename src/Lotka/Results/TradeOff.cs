using Lotka.Analysis;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Results;

/// <summary>Finds the parameters that no counts could identify, by what the model does when they change.</summary>
internal static class TradeOff
{
    private const double Nudge = 0.5, Rounding = 1e-7;

    /// <summary>Why the model's transmission parameter is not identified.</summary>
    public static string OfTransmission(string name) =>
        $"{name} is not identified: it trades off exactly with every parameter that only scales transmission. "
        + "Counts can tell only their product, R0, so a fit puts the transmission curve in its place.";

    /// <summary>
    /// Why an unknown is not identified, if the expected counts are the same whatever it is; otherwise null.
    /// </summary>
    public static string? Of(Problem problem, TimeGrid grid, double[] draw, int index)
    {
        string name = problem.Unknowns[index].Name, carrier = problem.Model.WithRole(ParameterRole.Transmission)!.Name;
        if (!problem.Model.Parameters.Any(parameter => parameter.Name == name))
            return null;

        // Under chance such a parameter still moves the counts' scatter a little, and so the filter's corrections.
        var outcomes = new Projection(problem with { Chance = false }, grid, new Workers(1)).Of(Around(draw, index));
        if (!outcomes[0].Means.Zip(outcomes[2].Means)
            .All(pair => Math.Abs(pair.First - pair.Second) <= Rounding * pair.First))
            return null;
        return Math.Abs(Powers(problem, draw, index)[0]) > Rounding
            ? $"{name} is not identified: it trades off exactly with {carrier}. The transmission curve sets R0, "
                + $"so a change in {name} is cancelled by one in {carrier}, and the expected counts stay the same. "
                + "R0 does not depend on its value."
            : $"{name} is not identified: the expected counts are the same whatever it is.";
    }

    /// <summary>
    /// Whether R0 is a power of an unknown. It must be for an exact trade-off, and this is far quicker to tell.
    /// </summary>
    public static bool IsPossible(Problem problem, double[] draw, int index) =>
        problem.EstimatedRates.Contains(problem.Unknowns[index].Name)
        && Powers(problem, draw, index) is [var below, var above] && Math.Abs(below) > Rounding
        && Math.Abs(above - below) < Rounding;

    // The slope of log R0 in the log of the unknown, just below its value and just above.
    private static double[] Powers(Problem problem, double[] draw, int index)
    {
        string name = problem.Unknowns[index].Name;
        var family = new RelationFamily(problem.ModelAt(draw), [name]);
        double[] values = Array.ConvertAll(Around(draw, index), moved => problem.Value(name, moved));
        double[] r0 = Array.ConvertAll(values, value => family.At([value]).R0);
        return [.. Enumerable.Range(0, 2)
            .Select(i => Math.Log(r0[i + 1] / r0[i]) / Math.Log(values[i + 1] / values[i]))];
    }

    private static double[][] Around(double[] draw, int index) =>
        [.. new[] { -Nudge, 0, Nudge }.Select(by => draw.Select((x, i) => i == index ? x + by : x).ToArray())];
}
