using Lotka.Inference;
using Lotka.Numerics;
using Lotka.Results;

namespace Lotka.Interventions;

/// <summary>How R0 falls with coverage, and the coverage that brings it to 1.</summary>
/// <param name="Needed">Zero when none is needed, and null when in most draws full coverage is not enough.</param>
/// <param name="ChanceEnough">The share of draws in which full coverage is enough.</param>
/// <param name="Curve">R0 at each of <see cref="CoverageSearch.Coverages"/>.</param>
/// <param name="Effect">R0 at full coverage over R0 at none. Unless it is under 1, no coverage is given.</param>
internal sealed record CoverageAnswer(Estimate? Needed, double? ChanceEnough, Estimate?[] Curve, double Effect)
{
    public bool Helps => Effect < 1 - 1e-6;

    public bool Harms => Effect > 1 + 1e-6;
}

/// <summary>Finds, for every draw at once, the least coverage at which annual R0 is 1.</summary>
internal static class CoverageSearch
{
    public static readonly double[] Coverages = [0, 0.2, 0.4, 0.6, 0.8, 1];

    private const double Tolerance = 1e-5;
    private const int MostRounds = 30;

    /// <param name="questions">Each gives the plan for a coverage.</param>
    /// <returns>Null for a question where an R0 could not be found.</returns>
    public static CoverageAnswer?[] Answer(IReadOnlyList<Func<double, double[]>> questions, int draws, AnnualR0 r0)
    {
        var items =
            questions.SelectMany(plan => Enumerable.Range(0, draws).Select(draw => (Draw: draw, Plan: plan))).ToArray();
        double[][] curves =
            [.. r0.Of([.. items.SelectMany(item => Coverages.Select(coverage => (item.Draw, item.Plan(coverage))))])
                .Chunk(Coverages.Length)];
        var brackets = Array.ConvertAll(curves, curve => new Bracket(curve));
        for (int round = 0; round < MostRounds; round++)
        {
            int[] open = [.. Enumerable.Range(0, items.Length).Where(index => brackets[index].IsOpen)];
            if (open.Length == 0)
                break;
            foreach (var (index, value) in open.Zip(
                r0.Of([.. open.Select(index => (items[index].Draw, items[index].Plan(brackets[index].Guess)))])))
                brackets[index].Narrow(value);
        }
        return [.. brackets.Chunk(draws).Zip(curves.Chunk(draws),
            (own, ownCurves) => Summary([.. own.Select(bracket => bracket.Guess)], ownCurves))];
    }

    private static CoverageAnswer? Summary(double[] needed, double[][] curves)
    {
        double[] solved = Array.FindAll(needed, value => !double.IsNaN(value));
        if (solved.Length < (1 - InferenceResult.MostUnsolved) * needed.Length
            || SeasonFigures.Summary(Array.ConvertAll(curves, curve => curve[^1] / curve[0])) is not { } effect)
            return null;
        var answer = new CoverageAnswer(
            needed.Length == 1 ? SeasonFigures.Summary(solved) : Statistics.Summarise(solved),
            (double)solved.Count(double.IsFinite) / solved.Length,
            [.. Coverages.Select((_, point) => SeasonFigures.Summary(Statistics.Column(curves, point)))], effect.Value);
        return answer.Helps ? answer : answer with { Needed = null, ChanceEnough = null };
    }

    // False position on R0 − 1, with Anderson and Björck's shrinking of the end that stays.
    private sealed class Bracket
    {
        private (double Coverage, double Excess) old, last;

        public Bracket(double[] curve)
        {
            int under = Array.FindIndex(curve, r0 => !(r0 > 1));
            Guess = under < 0 ? double.PositiveInfinity : double.IsNaN(curve[under]) ? double.NaN : 0;
            IsOpen = under > 0 && Guess == 0;
            if (!IsOpen)
                return;
            (old, last) = ((Coverages[under - 1], curve[under - 1] - 1), (Coverages[under], curve[under] - 1));
            Guess = Crossing;
        }

        /// <summary>Infinite when full coverage is not enough.</summary>
        public double Guess { get; private set; }

        public bool IsOpen { get; private set; }

        private double Crossing =>
            last.Coverage - last.Excess * (last.Coverage - old.Coverage) / (last.Excess - old.Excess);

        public void Narrow(double r0)
        {
            double excess = r0 - 1, shrink = 1 - excess / last.Excess;
            old = excess * last.Excess <= 0 ? last : (old.Coverage, old.Excess * (shrink > 0 ? shrink : 0.5));
            last = (Guess, excess);
            Guess = excess == 0 ? Guess : Crossing;
            IsOpen = Math.Abs(Guess - last.Coverage) > Tolerance;
        }
    }
}
