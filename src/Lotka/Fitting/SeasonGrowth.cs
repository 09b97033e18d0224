using Lotka.Analysis;
using Lotka.Data;
using Lotka.Models;
using Lotka.Numerics;
using MathNet.Numerics.Distributions;

namespace Lotka.Fitting;

/// <summary>A season's rise, with the R0 that the Euler–Lotka relation gives for it.</summary>
/// <param name="R0">At the model's own rates.</param>
/// <param name="R0WithAssumptions">With the rates drawn from their ranges, as well as λ from its interval.</param>
internal sealed record SeasonGrowth(SeasonRise Rise, Estimate? R0, Estimate? R0WithAssumptions)
{
    private const int Draws = 1000;

    /// <param name="window">A window to use as the one season; null to find each season's rise.</param>
    public static SeasonGrowth[] Of(CaseSeries series, Model model, int? seasonStart, Period? window, long seed)
    {
        GrowthRates.RequireFinePeriods(series);
        if (series.Total == 0)
            throw AllZero(series, "");
        if (series.Observed < RiseWindow.LeastPeriods)
            throw new InputException($"{series.Label} is too short: it has {Wording.Count(series.Observed, "observed period")}, and a growth rate needs {RiseWindow.LeastPeriods}. Add more.");
        var relation = Relation(model);
        IReadOnlyList<SeasonRise> rises = window is null ? GrowthRates.BySeason(series, seasonStart ?? Seasons.LowestMonth(series)) : [GrowthRates.InWindow(series, window)];
        var assumptions = Assumptions(model, new RandomStream(seed).Split(series.Region ?? "").Split("assumptions"));
        return [.. rises.Select(rise => From(rise, relation, assumptions))];
    }

    /// <exception cref="InputException">The model has no relation between λ and R0.</exception>
    public static NextGeneration Relation(Model model) => NextGeneration.Of(model) is { R0: > 0 } relation
        ? relation
        : throw new InputException($"Infection cannot spread in {model.Name} at these values, so no R0 follows from a growth rate. Check for a parameter that is set to zero.");

    public static InputException AllZero(CaseSeries series, string where) =>
        new($"{series.Label} has no cases{where}: every count is zero, which says nothing about transmission. Check the column (--cases) and the region (--region).");

    private static SeasonGrowth From(SeasonRise rise, NextGeneration relation, (NextGeneration Relation, double Score)[] assumptions)
    {
        if (rise.Lambda is not { } lambda)
            return new(rise, null, null);
        if (relation.R0At(lambda.Value) is not { } r0)
            return new(rise with { Flags = [.. rise.Flags, SeasonFlags.OutOfRange] }, null, null);
        double? R0At(double? end) => end is null ? null : relation.R0At(end.Value);
        var growth = new Estimate(r0, R0At(lambda.Lower), R0At(lambda.Upper));

        // λ is drawn from a normal with a width of its own on each side, so that it keeps its interval.
        double Drawn(double score) => lambda.Value + (((score < 0 ? lambda.Lower : lambda.Upper) ?? double.NaN) - lambda.Value) * Math.Abs(score) / 1.959964;
        var assumed = lambda.Upper is null ? null : Statistics.Summarise(Array.ConvertAll(assumptions, draw => draw.Relation.R0At(Drawn(draw.Score)) ?? double.NaN));
        return new(growth.Lower is null || assumed?.Lower is null ? rise with { Flags = [.. rise.Flags, SeasonFlags.IntervalOutOfRange] } : rise, growth, assumed);
    }

    // A Latin hypercube: each rate log-uniform in its range, and a standard normal score for λ.
    private static (NextGeneration, double)[] Assumptions(Model model, RandomStream random)
    {
        double[] Strata()
        {
            double[] shares = new double[Draws];
            for (int draw = 0; draw < Draws; draw++)
            {
                int other = (int)(random.Uniform() * (draw + 1));
                (shares[draw], shares[other]) = (shares[other], (draw + 0.5) / Draws);
            }
            return shares;
        }

        // A family whose members are all alike is drawn as one. Where they differ, they are the user's own figures.
        Parameter[] uncertain =
        [
            .. model.Parameters.GroupBy(parameter => parameter.Family)
                .Where(members => members.All(member => member is { Range: not null, IsSet: false } && member.Value == members.First().Value))
                .Select(members => members.First()),
        ];
        var family = new RelationFamily(model, Array.ConvertAll(uncertain, parameter => parameter.Family));
        double[][] values = Array.ConvertAll(uncertain, parameter => Array.ConvertAll(Strata(), share => parameter.Range!.Low * Math.Pow(parameter.Range.High / parameter.Range.Low, share)));
        return [.. Strata().Select((share, draw) => (family.At(Statistics.Column(values, draw)), Normal.InvCDF(0, 1, share)))];
    }
}
