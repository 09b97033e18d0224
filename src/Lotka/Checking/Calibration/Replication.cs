using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Checking;

/// <summary>Where one true value lies among a fit's draws.</summary>
/// <param name="Member">Which season or knot it is, in a quantity that has several.</param>
/// <param name="Rank">How many of the thinned draws lie below it.</param>
/// <param name="Covered">Whether the fit's 95% interval holds it; null for a quantity that has none.</param>
internal sealed record RankStatistic(string Quantity, int Member, int Rank, bool? Covered);

/// <summary>The fit of one series whose truth is known.</summary>
/// <param name="Failure">Why the fit has no ranks; null when it converged.</param>
internal sealed record Replication(IReadOnlyList<RankStatistic> Ranks, string? Failure = null)
{
    /// <summary>Far fewer than a converged fit's effective draws, so that they are as good as independent.</summary>
    public const int Draws = 119;

    public const string Annual = "r0_annual", Outbreak = "r0";

    public static Replication Of(FitPlan design, KnownSeries truth, RandomStream random, CancellationToken cancellation)
    {
        // Each fit has a seed of its own: with one for all, the error of their draws would be shared and would
        // not average out.
        var settings = design.Settings with { Seed = (long)(random.Uniform() * (1L << 52)), Threads = 1 };
        var plan = new FitPlan(design.Series, settings) { Problem = design.Problem with { Series = truth.Series } };
        try
        {
            var fit = FitRun.Execute(plan with { IsLean = true }, new() { Cancellation = cancellation });
            if (!fit.Diagnostics.Converged)
                return new([], DiagnosticText.Of(fit.Diagnostics, settings.Method));
            var quantities = TestQuantities(fit, truth.Draw, new Workers(1, cancellation));
            return new([.. quantities.Select(quantity => quantity.Ranked(random)).OfType<RankStatistic>()]);
        }
        catch (InputException refusal)
        {
            return new Replication([], refusal.Message);
        }
    }

    public static double[] LogLikelihoods(Problem problem, TimeGrid grid, double[][] draws, Workers workers) =>
        Array.ConvertAll(Projection.LogLikelihoods(problem, grid, draws, workers), pointwise => pointwise.Sum());

    private static IEnumerable<TestQuantity> TestQuantities(FitResult fit, double[] truth, Workers workers)
    {
        var (model, problem) = (fit.Model, fit.Model.Problem);
        double[][] draws = [truth, .. model.Thinned(Draws)];
        var figures =
            SeasonFigures.ByDraw(problem, model.Grid, [.. fit.Seasons.Select(season => season.Span)], draws, workers);
        foreach (var (index, (season, values)) in fit.Seasons.Zip(figures).Index())
        {
            if (problem.Seasonal && values.Annual is not null)
                yield return new(Annual, index, values.Annual, season.R0Annual);
            if (problem.Seasonal)
                yield return new("r0_mean", index, values.Mean, season.R0Mean);
            yield return new(problem.Seasonal ? "r0_peak" : Outbreak, index, values.Peak, season.R0Peak);
        }
        foreach (var (index, unknown) in problem.Unknowns.Index())
        {
            yield return new(unknown.Name, 0, Array.ConvertAll(draws, draw => unknown.Value(draw[index])),
                fit.Parameters[unknown.Name].Estimate);
        }
        foreach (int index in model.Layout.Places(Knots.Process))
            yield return new("knots", index, Statistics.Column(draws, index),
                Statistics.Summarise(Statistics.Column(model.Draws, index)));

        // A fit that ignored the data and gave back the prior would have uniform ranks in everything but this.
        yield return new("log_likelihood", 0, LogLikelihoods(problem, model.Grid, draws, workers), null);
    }

    /// <param name="Values">The truth, then the thinned draws.</param>
    private sealed record TestQuantity(string Quantity, int Member, double[] Values, Estimate? Interval)
    {
        /// <summary>Null when a value could not be computed. Ties are broken at random.</summary>
        public RankStatistic? Ranked(RandomStream random)
        {
            if (!Array.TrueForAll(Values, double.IsFinite))
                return null;
            double truth = Values[0];
            int rank = Values.Count(value => value < truth)
                + (int)(random.Uniform() * Values.Count(value => value == truth));
            bool? covered = Interval is null ? null : Interval.Lower <= truth && truth <= Interval.Upper;
            return new(Quantity, Member, rank, covered);
        }
    }
}
