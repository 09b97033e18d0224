using Lotka.Analysis;
using Lotka.Data;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Results;

/// <summary>
/// Fits the counts again under changed assumptions, quickly: the mode alone, with cv held at the fit's value.
/// The assumed rates become coordinates that are held too, so that one piece of generated code serves every change,
/// each in a lane.
/// </summary>
internal sealed class Refits(ReportDraws fit, Period[] seasons, Workers workers)
{
    // The step times the fastest rate.
    private const double LongestStride = 1.6;

    /// <summary>
    /// For each change whose mode was found, each season's R0 over its R0 with no change. NaN where a season has none.
    /// </summary>
    public Dictionary<Change, double[]> Ratios(Change[] changes)
    {
        // A delay's length shapes the code itself.
        var model = fit.Problem.Model;
        var inDelays = model.NamesInDelays();
        var byKind = changes.Where(change => InfectionFreeState.FormulasHold(change.Of(model), []))
            .ToLookup(change => model.Members(change.Name).Any(member => inDelays.Contains(member.Name)));
        double[]?[] together = R0s(model, [.. byKind[false]]);
        var found = byKind[false].Zip(together.Skip(1))
            .Concat(byKind[true].Select(change => (change, R0s(change.Of(model), [])[0])));
        return together[0] is not { } usual
            ? []
            : found.Where(pair => pair.Item2 is not null)
                .ToDictionary(pair => pair.Item1, pair => pair.Item2!.Zip(usual, (a, b) => a / b).ToArray());
    }

    // Each season's R0 in the model as it is, and then under each change.
    private double[]?[] R0s(Model model, Change[] changes)
    {
        Parameter[] moving = [.. changes.SelectMany(change => model.Members(change.Name)).Distinct()];
        var problem = fit.Problem with
        {
            Model = model,
            Unknowns = [.. moving.Select(Given), .. fit.Problem.Unknowns.OrderBy(unknown => !IsHeld(unknown))],
        };
        double[] start = problem.Layout(fit.Grid)
            .Convert(fit.Centre, fit.Layout, given => model.ParameterNamed(given.Name).Value);
        Model[] models = [model, .. changes.Select(change => change.Of(model))];
        double[][] values = Array.ConvertAll(models,
            changed => Array.ConvertAll(moving, one => changed.ParameterNamed(one.Name).Value));

        var grid = GridFor(models);
        double[]?[] modes =
            NearbyModes.Of(problem, grid, start, moving.Length + problem.Unknowns.Count(IsHeld), values, workers);
        double[][] found = [.. modes.OfType<double[]>()];
        var figures = found.Length == 0 ? [] : SeasonFigures.ByDraw(problem, grid, seasons, found, workers);
        double R0(SeasonDraws season, int draw) =>
            (problem.Seasonal ? season.Annual : season.Peak)?[draw] ?? double.NaN;
        return Array.ConvertAll(modes, mode =>
            mode is null ? null : Array.ConvertAll(figures, season => R0(season, Array.IndexOf(found, mode))));
    }

    private static bool IsHeld(Unknown unknown) => unknown.Name == Unknowns.Cv;

    private static Unknown Given(Parameter parameter) =>
        Unknown.Real(parameter.Name, 1).Flat() with { IsStructural = true };

    // The fit's grid, with its steps halved for a faster rate or a shorter delay.
    private TimeGrid GridFor(Model[] models)
    {
        var rates = fit.Problem.EstimatedRates.Zip(fit.Problem.Rates(fit.Centre), KeyValuePair.Create).ToArray();
        double longest = models.Select(model => Linearisation.Of(model.With(rates))).Min(linear => linear.Delays
            .Select(delay => delay.Days.Value).Append(LongestStride / linear.ExitRates.Max(rate => rate.Value)).Min());
        var grid = fit.Grid;
        for (int halvings = 0; halvings < 3 && grid.LongestStep > longest; halvings++)
            grid = grid.Halved();
        return grid;
    }
}
