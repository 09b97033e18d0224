using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using MathNet.Numerics.Statistics;
using Statistics = Lotka.Numerics.Statistics;

namespace Lotka.Results;

/// <summary>Warns of parameters that a fit's counts say little about, alone or apart from one another.</summary>
internal static class Identifiability
{
    private const int LaplaceDraws = 1000;

    // A posterior repeats its prior when its central 80% keeps this share of the prior's width, and has moved less
    // than that share.
    private const double LeastWidth = 0.85, MostShift = 0.12, MostCorrelation = 0.9;

    public static IEnumerable<string> Warnings(FittedModel model, ModeSearch search)
    {
        var problem = model.Problem;

        // A mode has no draws of its own, so Laplace's approximation stands in.
        var draws = model.Draws.Length > 1 ? model.Draws : search.LaplacePositions(LaplaceDraws, new RandomStream(0));
        int[] watched = [.. Enumerable.Range(0, problem.Unknowns.Count)
            .Where(index => Matters(problem, problem.Unknowns[index]))];
        string[] effects = [.. problem.Climate.Terms.Select(term => term.Covariate.Effect(term.Lag).Name)];
        List<string> untold = [];
        foreach (int index in watched)
        {
            var (unknown, draw) = (problem.Unknowns[index], model.Draws[0]);
            string? exact =
                TradeOff.IsPossible(problem, draw, index) ? TradeOff.Of(problem, model.Grid, draw, index) : null;
            if ((exact ?? Repetition(unknown, Statistics.Column(draws, index))) is not { } warning)
                continue;
            if (effects.Contains(unknown.Name))
                untold.Add(unknown.Name);
            else
                yield return warning;
        }
        if (untold.Count > 0)
            yield return $"The posterior merely repeats the prior for {string.Join(", ", untold)}: "
                + "an effect near zero there does not show that there is none.";
        foreach (var (first, second) in watched.SelectMany(first =>
            watched.Where(second => second > first).Select(second => (first, second))))
        {
            double correlation = Correlation.Pearson(Statistics.Column(draws, first), Statistics.Column(draws, second));
            if (Math.Abs(correlation) > MostCorrelation)
            {
                yield return $"{Label(problem.Unknowns[first])} and {Label(problem.Unknowns[second])} "
                    + $"trade off (posterior correlation {Wording.Number(correlation, 2)}): "
                    + "the counts tell a combination of them far better than either alone. "
                    + $"Their intervals may owe their ends to the priors; {Advice.Operation("profile")} tells.";
            }
        }
    }

    // Start multipliers and the yearly cycle's coefficients are there to be integrated out, and nobody
    // reads their values. So are the rates that merely carry their doubt into R0.
    private static bool Matters(Problem problem, Unknown unknown) =>
        unknown.IsCarried ? false
        : unknown.Name == Unknowns.Level
            ? !problem.Seasonal
            : unknown.IsStructural || !(Unknowns.Waves.Contains(unknown.Name) || unknown.Name == Unknowns.Size
                || problem.Model.Parameters.Any(parameter => parameter.Name == unknown.Name));

    private static string Label(Unknown unknown) =>
        unknown.Name == Unknowns.Level ? $"log R0 ({unknown.Name})" : unknown.Name;

    private static string? Repetition(Unknown unknown, double[] coordinates)
    {
        Array.Sort(coordinates);
        double Posterior(double share) => Statistics.Quantile(coordinates, share);
        double width = unknown.PriorQuantile(0.9) - unknown.PriorQuantile(0.1);
        if (!(Posterior(0.9) - Posterior(0.1) > LeastWidth * width
            && Math.Abs(Posterior(0.5) - unknown.PriorQuantile(0.5)) < MostShift * width))
            return null;
        Estimate Of(Func<double, double> quantile) =>
            new(unknown.Value(quantile(0.5)), unknown.Value(quantile(0.025)), unknown.Value(quantile(0.975)));
        return $"{Label(unknown)} is not identified by these counts: its posterior, {Of(Posterior)}, "
            + $"merely repeats its prior, {Of(unknown.PriorQuantile)}. Read it as an assumption, not as a finding.";
    }
}
