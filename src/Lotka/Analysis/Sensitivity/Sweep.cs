using Lotka.Models;
using Lotka.Models.Language;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>A parameter or a family, and the values that a sweep gives it.</summary>
internal sealed record SweepAxis(string Name, double[] Values)
{
    public static SweepAxis Parse(Model model, string text, int points) =>
        text.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var range]
            && Array.ConvertAll(range.Split(".."), ExpressionParser.NumberOrNull) is [{ } low, { } high]
            ? Of(model, name, low, high, points)
            : throw new InputException($"{Advice.Setting("sweep", text)}: write NAME=LOW..HIGH. "
                + $"For example: {Advice.Setting("sweep", "m=0.5..10")}");

    /// <summary>Evenly spaced values, both ends included; whole ones for the size of an index.</summary>
    public static SweepAxis Of(Model model, string name, double low, double high, int points)
    {
        bool whole = model.Members(name)[0].Role == ParameterRole.Size;
        if (!(low >= 0 && high > low && double.IsFinite(high)))
        {
            throw new InputException(
                $"{name} cannot be swept from {Wording.Exact(low)} to {Wording.Exact(high)}. "
                    + "Give two numbers of zero or more, the lower first.");
        }

        // Rounding to 14 figures gives 0.3 and not 0.30000000000000004.
        int places = whole ? 0 : 13 - (int)Math.Floor(Math.Log10(high));
        double Tidy(double value) => places is >= 0 and <= 15 ? Math.Round(value, places) : value;
        return new(name, [.. Enumerable.Range(0, points)
            .Select(point => Tidy(low + (high - low) * point / (points - 1))).Distinct()]);
    }
}

/// <summary>The figures at one value of each axis. Where the model is impossible, it has none.</summary>
/// <param name="Settled">
/// The outputs, or with none the compartments, at the endemic state; when R0 is 1 or less, without infection.
/// </param>
internal sealed record SweepPoint(double[] Values, double? R0, double? GrowthRate,
    IReadOnlyDictionary<string, double>? Settled);

/// <summary>A model's figures over a grid of one or two parameters.</summary>
/// <param name="Measures">The names in each point's <see cref="SweepPoint.Settled"/>.</param>
/// <param name="Points">The last axis changes fastest.</param>
internal sealed record Sweep(SweepAxis[] Axes, string[] Measures, SweepPoint[] Points)
{
    public static Sweep Of(Model model, SweepAxis[] axes, Workers workers)
    {
        if (axes is [var first, var second] && model.Members(first.Name).Intersect(model.Members(second.Name)).Any())
            throw new InputException($"The sweeps of {first.Name} and {second.Name} set the same parameter. "
                + "Choose two different ones.");
        double[][] grid = [[]];
        foreach (var axis in axes)
            grid = [.. grid.SelectMany(values => axis.Values.Select(value => (double[])[.. values, value]))];
        var points = workers.Map(grid.Length, index => Point(model, axes, grid[index]));
        return new(axes, [.. points.SelectMany(point => point.Settled?.Keys ?? []).Distinct()], points);
    }

    private static SweepPoint Point(Model model, SweepAxis[] axes, double[] values)
    {
        if (ModelAnalysis.IfPossible(() =>
            model.With(axes.Select(axis => axis.Name).Zip(values, KeyValuePair.Create))) is not { } analysis)
            return new(values, null, null, null);
        double[]? state = analysis.R0 <= 1 ? analysis.InfectionFree : analysis.Endemic;
        var settled = model.Outputs.Count > 0
            ? analysis.Outputs(state)
            : analysis.Model.States.Select((compartment, index) => (compartment.Name, state?[index] ?? double.NaN));
        return new(values, analysis.R0, analysis.GrowthRate, settled.ToDictionary());
    }
}
