using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Planning;

namespace Lotka.Results;

/// <summary>
/// The part of a report that needs no fit: each season's rise, and the relation that turns it into R0.
/// </summary>
/// <param name="Model">With the rates that the relation takes.</param>
/// <param name="Rises">One for each season.</param>
internal sealed record GrowthView(CaseSeries Series, Model Model, IReadOnlyList<SeasonResult> Seasons,
    IReadOnlyList<SeasonRise> Rises)
{
    private const int CurvePoints = 80;

    /// <summary>The latest season whose rise gives an R0.</summary>
    public SeasonResult? Latest { get; } = Seasons.LastOrDefault(season => season.R0Growth is not null);

    public IReadOnlyList<Effect> Effects { get; } = Sensitivity.OfRise(Model, Seasons);

    /// <summary>
    /// Whether <see cref="Series"/> is not the counts as read, but the local cases at a steady level of reporting.
    /// </summary>
    public bool IsCorrected { get; private init; }

    public static GrowthView Of(FitResult fit, Problem problem)
    {
        var local = problem.Surveillance.Local(fit.Series);
        var rises = LocalGrowth.Rises(fit.Series, problem, fit.Settings.SeasonStart ?? fit.Seasons[0].Span.Start.Month);
        return new(local, problem.Model, fit.Seasons, [.. rises])
        {
            IsCorrected = !local.Observations.SequenceEqual(fit.Series.Observations),
        };
    }

    /// <summary>
    /// R0 as a function of λ, from a little below zero, or the lowest estimate, to beyond the highest.
    /// </summary>
    public (double[] Lambda, double?[] R0) Relation()
    {
        var relation = GrowthRelation.Of(Model);
        double[] ends = [0, .. Seasons.Where(season => season.R0Growth is not null).Select(season => season.Lambda!)
            .SelectMany(lambda => new[] { lambda.Lower, lambda.Value, lambda.Upper }).OfType<double>()];
        double margin = 0.08 * Math.Max(ends.Max() - ends.Min(), 0.001), high = ends.Max() + margin;
        double low = Math.Max(ends.Min() - margin, relation.LowestGrowthRate);
        double[] lambdas = [.. Enumerable.Range(1, CurvePoints)
            .Select(point => low + (high - low) * point / CurvePoints)];
        return (lambdas, Array.ConvertAll(lambdas, relation.R0At));
    }
}
