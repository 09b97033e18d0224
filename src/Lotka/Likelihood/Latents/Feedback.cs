using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Data;
using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>
/// Closed-loop knots. Cases integrate transmission, so a knot moves every later count and the posterior is thin and
/// curved. The sampler therefore works on v, with u[k+1] = v[k+1] − gain·log(load at knot k / load that the counts
/// suggest). The load is the infected compartments, weighted by their reproductive values. Each u depends on earlier
/// v alone, so the Jacobian is 1 and the posterior of u does not change.
/// </summary>
internal sealed class Feedback
{
    // With fewer cases than this between two knots, chance moves the load more than a knot does. The counts then
    // correct the load themselves, and the feedback gives way.
    private const double ChanceCases = 100;

    private readonly double[] weights;
    private readonly double gain, loadPerCase, yieldsAt;
    private readonly CaseSeries series;

    private Feedback(Problem problem, double[] draw)
    {
        series = problem.Surveillance.Corrected(problem.Series);
        yieldsAt = problem.Chance ? ChanceCases / TransmissionCurve.KnotSpacing : 0;
        var graph = new Graph();
        var balanced = new TransmissionScale(new ModelGraph(graph, problem.ModelAt(draw))).At(graph.Zero);
        var linear = Linearisation.Of(balanced);
        var relation = NextGeneration.Of(linear);
        weights = new double[problem.Model.States.Count];
        foreach (var (state, value) in linear.States.Zip(relation.F.Plus(-1, relation.V).Perron().Left))
            weights[state] = value;
        gain = 0.5 * Math.Min(relation.GenerationTime / TransmissionCurve.KnotSpacing, 2);
        double rate = problem.StartRates.Year;
        loadPerCase =
            Vectors.Dot(weights, [.. BalancedStart.Of(balanced, rate, rate).Select(size => size.Value)]) / rate;
    }

    /// <summary>Tuned to the rates in a draw, by default the prior's. Null when the problem has no knots.</summary>
    public static Feedback? For(Problem problem, double[]? draw = null) =>
        problem.Seasonal ? new(problem, draw ?? problem.PriorCentre) : null;

    /// <summary>Gives the knot stage the columns that <see cref="Row"/> fills, and returns u − v.</summary>
    public static Node Correction(Stage knots, Node[] state)
    {
        var load = NodeMatrix.Dot(state, [.. state.Select(_ => knots.Column())]);
        return knots.Column() * load.Log();
    }

    public double[] Row(int knot)
    {
        double day = knot * TransmissionCurve.KnotSpacing, rate = RateNear(day), expected = loadPerCase * rate;

        // After the last count there is nothing to steer toward.
        var last = series.Observations.Last(observation => observation.Cases is not null).Period;
        return [.. weights.Select(weight => weight / expected),
            series.Span.Start.DayNumber + day < last.Next.DayNumber ? -gain / (1 + yieldsAt / rate) : 0];
    }

    // Cases a day in the observed periods nearest to a day, about a quarter of a year of them.
    private double RateNear(double day)
    {
        double centre = series.Span.Start.DayNumber + day, cases = 0.5, days = 0;
        for (double reach = TransmissionCurve.KnotSpacing / 2; days == 0; reach *= 2)
        {
            foreach (var (period, count) in series.Observations)
            {
                if (count is not null && Math.Abs(period.Start.DayNumber + period.Days / 2.0 - centre) <= reach)
                    (cases, days) = (cases + count.Value, days + period.Days);
            }
        }
        return cases / days;
    }
}
