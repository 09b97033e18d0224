using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>A share of the variance of R0, with its standard error from sampling.</summary>
internal sealed record VarianceShare(double Value, double Error);

/// <summary>The shares that a parameter explains alone, and together with every interaction that it is in.</summary>
internal sealed record SobolIndex(string Name, PlausibleRange Range, VarianceShare First, VarianceShare Total);

/// <summary>
/// How much of the variance of R0 each parameter explains, when all are drawn log-uniformly from their ranges.
/// </summary>
internal sealed record SobolIndices(int Samples, SobolIndex[] Indices)
{
    /// <summary>Fewer for a large model, whose R0 costs the cube of its size.</summary>
    public static int UsualSamples(Model model) => (int)Math.Clamp(1e8 / Math.Pow(model.States.Count, 3), 256, 16_384);

    /// <summary>Null when R0 does not vary over the ranges, or is not finite everywhere in them.</summary>
    public static SobolIndices? Of(Model model, int samples, RandomStream random, Workers workers)
    {
        var (drawn, held) = Factors(model);
        if (!model.HasInfectionFlow || drawn.Length == 0)
            return null;
        var family = new RelationFamily(model,
            [.. drawn.Select(factor => factor.Name), .. held.Select(parameter => parameter.Name)]);
        double[] Draw(RandomStream stream) =>
        [
            .. drawn.Select(factor =>
                factor.Range.Low * Math.Pow(factor.Range.High / factor.Range.Low, stream.Uniform())),
            .. held.Select(parameter => parameter.Value),
        ];

        // Each row has R0 at two draws a and b, then at a with each parameter in turn taken from b.
        double[][] rows = workers.Map(samples, sample =>
        {
            var stream = random.Split(sample);
            double[] a = Draw(stream), b = Draw(stream);
            double[][] points = [a, b, .. drawn.Select((_, i) => (double[])[.. a[..i], b[i], .. a[(i + 1)..]])];
            return Array.ConvertAll(points, point => family.At(point).R0);
        });
        double mean = rows.Average(row => (row[0] + row[1]) / 2);
        double[] spreads = Array.ConvertAll(rows, row => (Math.Pow(row[0] - mean, 2) + Math.Pow(row[1] - mean, 2)) / 2);
        if (!rows.All(row => row.All(double.IsFinite)) || spreads.Average() <= 1e-24 * mean * mean)
            return null;

        // Saltelli's estimator of the first order, and Jansen's of the total.
        return new(samples, [.. drawn.Select((factor, i) => new SobolIndex(
            factor.Name,
            factor.Range,
            Share(Array.ConvertAll(rows, row => (row[1] - mean) * (row[i + 2] - row[0])), spreads),
            Share(Array.ConvertAll(rows, row => Math.Pow(row[i + 2] - row[0], 2) / 2), spreads)))]);
    }

    // A ratio of two means, with its error by the delta method.
    private static VarianceShare Share(double[] parts, double[] spreads)
    {
        double variance = Statistics.Mean(spreads), share = Statistics.Mean(parts) / variance;
        double[] residuals = [.. parts.Zip(spreads, (part, spread) => part - share * spread)];
        return new(share, Math.Sqrt(Statistics.Variance(residuals) / parts.Length) / variance);
    }

    // A family is drawn as one. A member with a range of its own is drawn apart, and one that is set or has
    // no range is held.
    private static ((string Name, PlausibleRange Range)[] Drawn, Parameter[] Held) Factors(Model model)
    {
        static bool IsFree(Parameter parameter) =>
            parameter is { IsSet: false, Range: not null, Role: not ParameterRole.Size };
        var families = model.Parameters.GroupBy(parameter => parameter.Family)
            .Where(members => members.Any(member => IsFree(member) && model.FlowsUse(member))).ToArray();
        var drawn = families.SelectMany(members =>
        {
            var usual = members.Where(IsFree).CountBy(member => member.Range!).MaxBy(count => count.Value).Key;
            var apart = members.Where(member => IsFree(member) && member.Range != usual);
            return apart.Select(member => (member.Name, member.Range!)).Prepend((members.Key, usual));
        });
        return ([.. drawn], [.. families.SelectMany(members => members).Where(member => !IsFree(member))]);
    }
}
