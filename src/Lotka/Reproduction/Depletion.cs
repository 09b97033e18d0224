using System.Buffers;
using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Reproduction;

/// <summary>
/// How far infection holds itself back along a fitted course: each flow's actual rate over the rate that it would have
/// if infection were rare. For an infection, that weight is the share that is susceptible.
/// </summary>
internal sealed class Depletion
{
    private const double SliceDays = 15;

    // Where there is no infection at all, nobody is depleted.
    private const double Tiny = 1e-250;

    private readonly Batches batches;
    private readonly Output[] outputs;
    private readonly double[] middles;

    public Depletion(Problem problem, TimeGrid grid, Workers workers)
    {
        var dynamics = Dynamics.OfDraws(problem, grid.ShortestStep);
        var (driven, path) = (dynamics.Driven, new InfectionFreePath(problem.Model));
        Node[] free = Array.ConvertAll(path.Part(driven.AtStart.InfectionFree()), driven.Computation.Variable);
        Node[] moved = RungeKutta.Step(free, dynamics.Length, x => path.Slopes(dynamics.Formulas, x));
        dynamics.Steps.Set(free, moved);
        var weights = Weights(dynamics.Formulas, path.Whole(driven.Graph, Midway(free, moved)),
            Midway(dynamics.State, dynamics.Moved));
        Flows = [.. weights.Keys];
        outputs = Array.ConvertAll(Flows, flow => dynamics.Steps.Output(weights[flow]));
        middles = [.. grid.Steps.Select(step => step.Middle)];
        batches = dynamics.Compile(grid, workers);
    }

    /// <summary>The flows whose weight is not always 1.</summary>
    public Flow[] Flows { get; }

    /// <summary>A season's weights are means over slices of so many of its steps: about a fortnight.</summary>
    public static int StepsASlice(Step[] season) => (int)Math.Ceiling(SliceDays / season[0].Length);

    public static Node[] Midway(Node[] before, Node[] after) => [.. before.Zip(after, (a, b) => (a + b) / 2)];

    /// <summary>
    /// The weight of each flow into or out of an infected compartment that is not linear in the infected.
    /// </summary>
    public static Dictionary<Flow, Node> Weights(ModelGraph formulas, IReadOnlyList<Node> infectionFree, Node[] state)
    {
        var model = formulas.Model;
        var rates = model.Flows.Zip(formulas.Rates(state)).ToLookup(pair => pair.First, pair => pair.Second);
        return Linearisation.FlowSlopes(formulas, infectionFree).Where(term =>
            model.States[term.Column].InfectionFree is null
                && (model.NeedsInfection(term.Flow.From) || model.NeedsInfection(term.Flow.To)))
            .GroupBy(term => term.Flow, term => term.Slope * state[term.Column])
            .Select(terms => (Flow: terms.Key, Actual: rates[terms.Key].First(), Linear: formulas.Graph.Sum(terms)))
            .Where(rate => rate.Actual != rate.Linear)
            .ToDictionary(rate => rate.Flow, rate => (rate.Actual + Tiny) / (rate.Linear + Tiny));
    }

    /// <summary>For each draw and season: the weight of each of <see cref="Flows"/>, slice after slice.</summary>
    public double[][][] Of(double[][] draws, IReadOnlyList<Step[]> seasons)
    {
        Range[][] slices = [.. seasons.Select(season => season.Chunk(StepsASlice(season)).Select(Within).ToArray())];
        return batches.Map(draws, (runner, lane, _) =>
        {
            double[][] means = Array.ConvertAll(slices, season => new double[season.Length * outputs.Length]);
            double[] weights = ArrayPool<double>.Shared.Rent(middles.Length);
            foreach (var (flow, output) in outputs.Index())
            {
                runner.Read(lane, output, weights.AsSpan(0, middles.Length));
                foreach (var (season, own) in slices.Zip(means))
                {
                    for (int slice = 0; slice < season.Length; slice++)
                        own[slice * outputs.Length + flow] = Statistics.Mean(weights.AsSpan(season[slice]));
                }
            }
            ArrayPool<double>.Shared.Return(weights);
            return means;
        });
    }

    // The fit's own steps within a slice; at least one.
    private Range Within(Step[] slice)
    {
        int From(double day) => Array.BinarySearch(middles, day) is var place && place < 0 ? ~place : place;
        int first = Math.Min(From(slice[0].Start), middles.Length - 1);
        return first..Math.Max(first + 1, From(slice[^1].Start + slice[^1].Length));
    }
}
