using Lotka.Data;
using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Results;

/// <summary>
/// Splits the variance of log R0 among its sources, from the draws alone. The parameters' part is what a regression on
/// them explains. The rest is from the counts, and is split between their noise and chance.
/// </summary>
internal sealed class DoubtFigures
{
    /// <summary>The population is assumed to be within this factor of the truth, 95 times in 100.</summary>
    public const double PopulationFactor = 1.25;

    // Of the variance. A measurement that removes less narrows the interval by under 2%.
    private const double Slight = 0.04;

    private const int SolvedDraws = 32;

    private readonly Problem problem;
    private readonly string[] names;
    private readonly double[][][] alone;
    private readonly double[][] together;
    private readonly double independent;
    private readonly (double Chance, double Noise)[] variances;

    /// <param name="draws">Those that the seasons' figures are of.</param>
    /// <param name="ess">Null when the draws are independent.</param>
    /// <param name="courses">Of the draws that give the fitted counts; null if the fit leaves chance out.</param>
    public DoubtFigures(FittedModel model, double[][] draws, double? ess, Outcome[]? courses)
    {
        problem = model.Problem;
        names = [.. problem.EstimatedRates, .. problem.Surveillance.Unknowns.Select(unknown => unknown.Name)];
        alone = Array.ConvertAll(names, name =>
        {
            double[] x = Statistics.Column(draws, problem.IndexOf(name)!.Value);
            Vectors.Subtract(x, Statistics.Mean(x));
            return Orthonormal([x, Array.ConvertAll(x, value => value * value)]);
        });
        together = Orthonormal(alone.SelectMany(basis => basis));
        independent = Math.Min(draws.Length, ess ?? draws.Length);
        variances = courses is null ? [] : Variances(model, courses);
    }

    public static double Narrowing(double share) => 1 - Math.Sqrt(1 - share);

    /// <summary>R0 over what it is, if the people were so many times as many; null where too few are left.</summary>
    /// <param name="elasticity">As <see cref="DoubtSources.Population"/>: the protected over the susceptible.</param>
    public static double? WithPeople(double elasticity, double times) =>
        1 + elasticity - elasticity / times is > 0 and var left ? 1 / left : null;

    /// <summary>Null for a season with no R0 from the data.</summary>
    public DoubtSources? Of(SeasonResult season, SeasonDraws figures)
    {
        double[]? r0 = problem.Seasonal ? figures.Annual : figures.Peak;
        if (Threshold.IsUnfounded(season.Flags) || season.Flags.Contains(SeasonFlags.FadedOut)
            || SeasonFigures.Summary(r0) is not { Lower: not null } summary)
            return null;
        double[] log = Array.ConvertAll(r0!, value => value is > 0 and < double.PositiveInfinity
            ? Math.Log(value / summary.Value)
            : 0);
        Vectors.Subtract(log, Statistics.Mean(log));
        double total = Vectors.Dot(log, log);
        if (!(total > 0))
            return null;

        // Less what so many regressors explain by accident.
        double Explained(double[][] basis) => Math.Clamp(
            1 - (1 - basis.Sum(axis => Math.Pow(Vectors.Dot(axis, log), 2)) / total)
                * independent / Math.Max(1, independent - basis.Length), 0, 1);
        double[] single = Array.ConvertAll(alone, Explained);

        // Rates that trade off explain the same thing twice, so what all explain together is shared out.
        double ofAll = single.Sum() > 0 ? Explained(together) : 0, chance = (1 - ofAll) * ChanceShare(season.Span);
        double noise = 1 - ofAll - chance;
        double? people = season is { R0Annual: { } annual, REffective: { } effective }
            && !season.Flags.Contains(SeasonFlags.NoPopulation)
            ? Math.Max(0, annual.Value / effective.Value - 1)
            : null;
        double ofPeople = Math.Pow((people ?? 0) * Math.Log(PopulationFactor) / 1.96, 2) / (total / log.Length);
        (string Name, double Removed)[] measurements =
            [(DoubtSources.OfCounts, Slight), (DoubtSources.OfPopulation, ofPeople), .. names.Zip(single)];
        return new(noise, chance, names.Zip(single).ToDictionary(one => one.First, one =>
                new DoubtPart(one.Second == 0 ? 0 : ofAll * one.Second / single.Sum(), Narrowing(one.Second))),
            people, measurements.MaxBy(one => one.Removed).Name);
    }

    // Gram and Schmidt's method, with the constant taken out too.
    private static double[][] Orthonormal(IEnumerable<double[]> columns)
    {
        List<double[]> basis = [];
        foreach (double[] column in columns)
        {
            double[] axis = [.. column];
            Vectors.Subtract(axis, Statistics.Mean(axis));
            basis.ForEach(earlier => Vectors.AddScaled(axis, -Vectors.Dot(earlier, axis), earlier));
            if (Vectors.Norm(axis) is var length && length > 1e-6 * Vectors.Norm(column))
            {
                Vectors.Scale(axis, 1 / length);
                basis.Add(axis);
            }
        }
        return [.. basis];
    }

    // For each period, on the log scale: the variance that chance adds to the level of infection for good, and that of
    // the count around that level. In a filter whose forecast of the level has the variance P, and whose counts have R,
    // a step adds P² / (P + R).
    private static (double, double)[] Variances(FittedModel model, Outcome[] courses)
    {
        var problem = model.Problem;
        double[][] draws = InferenceResult.Thin(model.Thinned(InferenceResult.Replicates), SolvedDraws);

        // Particle MCMC has no filter of this kind, so one is run along its draws.
        var arrivals = Reintroductions.Of(problem.Model);
        var outcomes = problem.Chance ? InferenceResult.Thin(courses, SolvedDraws) : new Projection(problem with
        {
            Chance = true,
            Held = problem.Held.Append(new(arrivals.Name, arrivals.Value(arrivals.Mean))).ToDictionary(),
        }, model.Grid, new Workers(1)).Of(draws);
        return [.. problem.Series.Observations.Select((seen, period) =>
        {
            double share = problem.Surveillance.Share(seen.Period);
            var parts = draws.Zip(outcomes, (draw, outcome) =>
            {
                // Half a case is added, so that the many periods that expect nothing do not outweigh the rest.
                double mean = outcome.Means[period], cv = problem.Value(Unknowns.Cv, draw);
                double all = (1 + Math.Pow(outcome.Cvs[period], 2)) / (1 + cv * cv) - 1;
                double level = Math.Log(1 + Math.Max(0, all * mean - share) / (mean + 0.5));
                double count = Math.Log(1 + cv * cv + (1 + share) / (mean + 0.5));
                return (Chance: level * level / (level + count), Noise: count);
            }).Where(part => double.IsFinite(part.Chance)).DefaultIfEmpty((0, 1)).ToArray();
            return (parts.Average(part => part.Item1), parts.Average(part => part.Item2));
        })];
    }

    // R0 follows the slope of log infections through the season. The steps of chance add up in it, and the counts'
    // noise enters as in a straight line through them.
    private double ChanceShare(Period season)
    {
        var own = problem.Series.Observations.Zip(variances).Where(pair => season.Contains(pair.First.Period.Start))
            .ToArray();
        double chance = own.Sum(pair => pair.Second.Chance);
        double precision = own.Where(pair => pair.First.Cases is not null).Sum(pair => 1 / pair.Second.Noise);
        return chance * precision / (chance * precision + 12);
    }
}
