using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Reproduction;

/// <summary>
/// R0 of a periodic system: the number R for which x′ = (F(t)/R − V(t))·x neither grows nor shrinks when one season
/// repeats, that is, has a leading Floquet multiplier of 1.
/// </summary>
/// <param name="weighted">
/// The flows that count by their <see cref="Depletion"/>, which makes R the effective number.
/// </param>
internal sealed class PeriodicR0(Problem problem, TimeGrid grid, double shortestStep, Flow[]? weighted = null)
{
    private const double Tolerance = 1e-6;
    private const int MostIterations = 40;

    private readonly Monodromy monodromy = new(problem, shortestStep, weighted ?? []);

    /// <summary>R for each draw in one season, by the secant method on log R. NaN where it is not found.</summary>
    /// <param name="generationTimes">Each draw's generation time, which gives the first slope.</param>
    /// <param name="courses">Each draw's start, and in its mean the first guess.</param>
    public double[] Of(Step[] season, double[][] draws, SeasonCourse[] courses, double[] generationTimes,
        Workers workers, double[][]? weights = null)
    {
        var batches = monodromy.Through(season, workers);
        var (layout, knots) = (problem.Layout(grid), season[0].Knot..(season[^1].Knot + 2));
        double days = season.Sum(step => step.Length);
        Search[] searches =
        [
            .. draws.Select((draw, index) => new Search(
                [.. draw.AsSpan(layout.Scalars), Math.Log(courses[index].Mean), .. courses[index].Start,
                    .. draw[layout[Knots.Process]].Take(knots), .. weights?[index] ?? []],
                layout.Scalars.End.Value,
                -days / generationTimes[index])),
        ];
        var open = searches;
        for (int iteration = 0; iteration < MostIterations && open.Length > 0; iteration++)
        {
            var current = open;
            bool[] done = batches.Map(Array.ConvertAll(open, search => search.Vector), (runner, lane, item) =>
                current[item].Step(monodromy.LogMultiplier(runner, lane)));
            open = [.. open.Where((_, index) => !done[index])];
        }
        return Array.ConvertAll(searches, search => search.Root);
    }

    private sealed class Search(double[] vector, int at, double slope)
    {
        private double lastGuess = double.NaN, lastGrowth;

        public double[] Vector => vector;

        public double Root { get; private set; } = double.NaN;

        /// <summary>Moves the guess, given the log multiplier there. True when the search is over.</summary>
        public bool Step(double growth)
        {
            if ((growth - lastGrowth) / (vector[at] - lastGuess) is < 0 and var secant)
                slope = secant;

            // A secant step's error is about the product of the last two steps.
            double step = Math.Clamp(-growth / slope, -1, 1),
                error = Math.Abs(step) * (double.IsNaN(lastGuess) ? 1 : Math.Abs(vector[at] - lastGuess));
            (lastGuess, lastGrowth) = (vector[at], growth);
            vector[at] += step;
            if (error < Tolerance)
                Root = Math.Exp(vector[at]);
            return !(error >= Tolerance);
        }
    }
}
