using Lotka.Analysis;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Reproduction;

namespace Lotka.Results;

/// <summary>
/// The growth rate λ that the fitted transmission would keep up, in each period and over each season's rise, and the R0
/// that the Euler–Lotka equation pairs with it under the same draw's rates.
/// </summary>
internal sealed class FittedGrowth
{
    private const int Draws = 500, DrawsAtOnce = 100, Nodes = 24;

    private readonly FittedModel model;
    private readonly double[][] r0;
    private readonly Inverse[] growth;

    public FittedGrowth(FittedModel model, Workers workers)
    {
        var problem = (this.model = model).Problem;
        double[][] draws = model.Thinned(Draws);
        var momentary = MomentaryR0.Compile(problem, model.Grid.Periods, workers);
        r0 = [.. draws.Chunk(DrawsAtOnce).SelectMany(momentary)
            .Select(courses => Array.ConvertAll(courses, period => period.Mean))];
        var family = new RelationFamily(problem.Model, problem.EstimatedRates);
        growth = workers.Map(draws.Length, draw => new Inverse(family.At(problem.Rates(draws[draw])), r0[draw]));
    }

    public SeasonResult AddedTo(SeasonResult season)
    {
        if (season.Window is not { } rise)
            return season;
        double[] days = [.. model.Problem.Series.Observations.Select(seen => (double)seen.Period.DaysShared(rise))];
        Vectors.Scale(days, 1 / days.Sum());
        var (lambda, number) = Summaries(Array.ConvertAll(r0, periods => Vectors.Dot(periods, days)));
        return season with { LambdaFitted = lambda, R0GrowthFitted = number };
    }

    public FittedPeriod AddedTo(FittedPeriod period, int index)
    {
        if (period.IsUninformed)
            return period;
        var (lambda, number) = Summaries(Statistics.Column(r0, index));
        return period with { Lambda = lambda, R0 = number };
    }

    private (Estimate? Lambda, Estimate? R0) Summaries(double[] byDraw)
    {
        double[] lambda = new double[byDraw.Length];
        for (int draw = 0; draw < lambda.Length; draw++)
            lambda[draw] = growth[draw].At(byDraw[draw]);
        return (SeasonFigures.Summary(lambda), SeasonFigures.Summary(byDraw));
    }

    // A root for every period of every draw would cost more than the fit. R0 is smooth in λ and needs no root, so it is
    // tabulated over the draw's own span, and read backward along parabolas.
    private sealed class Inverse
    {
        private readonly double low, step;
        private readonly double[] r0 = new double[Nodes];

        public Inverse(NextGeneration relation, double[] values)
        {
            var (least, most) = (0.999 * values.Min(), 1.001 * values.Max());
            low = relation.GrowthRateAt(least);
            step = (relation.GrowthRateAt(most) - low) / (Nodes - 1);
            (r0[0], r0[^1]) = (least, most);
            for (int node = 1; node < Nodes - 1; node++)
                r0[node] = double.IsFinite(step) ? relation.R0At(low + node * step) ?? 0 : double.NaN;
        }

        public double At(double value)
        {
            int node = Array.BinarySearch(r0, value);
            node = Math.Clamp(node < 0 ? ~node : node, 1, Nodes - 2);
            double slope = (r0[node + 1] - r0[node - 1]) / 2, bend = r0[node + 1] - 2 * r0[node] + r0[node - 1];
            double gap = value - r0[node];
            return low + step * (node + 2 * gap / (slope + Math.Sqrt(Math.Max(0, slope * slope + 2 * bend * gap))));
        }
    }
}
