using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>A model's thresholds at its own parameter values.</summary>
internal sealed class ModelAnalysis(Model model)
{
    public NextGeneration Relation { get; } = NextGeneration.Of(model);

    /// <summary>Null when infection cannot spread at all.</summary>
    public double? GrowthRate => Relation.R0 > 0 ? Relation.GrowthRate : null;

    public double? LowestGrowthRate => Relation.R0 > 0 ? Relation.LowestGrowthRate : null;

    public double? GenerationTime => Relation.R0 > 0 ? Relation.GenerationTime : null;

    /// <summary>The reproduction number that counts host to vector, and vector to host, as a generation each.</summary>
    public double SpectralR0()
    {
        var linear = Linearisation.Of(model);
        var hops = NextGeneration.Values(linear.Hops);
        var f = NextGeneration.Values(linear.F).Plus(1, hops);
        int[] entries = [.. Enumerable.Range(0, f.Size).Where(row => f.Row(row).ContainsAnyExcept(0))];
        return new NextGeneration(f, NextGeneration.Values(linear.V).Plus(1, hops), entries, []).R0;
    }

    /// <summary>d log R0 / d log p, for each parameter that the flows use; a family's members change together. Empty when R0 is zero.</summary>
    public IEnumerable<(string Name, double Value)> Elasticities()
    {
        const double Step = 1e-5;
        var used = model.Parameters.Where(parameter => Relation.R0 > 0 && parameter.Role != ParameterRole.Size && model.FlowsUse(parameter));
        foreach (string family in used.Select(parameter => parameter.Family).Distinct())
        {
            double LogR0(double change) => Math.Log(NextGeneration.Of(model.Scaled(family, Math.Exp(change))).R0);

            // The central difference is good to nine places. Adding zero turns −0 into 0.
            yield return (family, Math.Round((LogR0(Step) - LogR0(-Step)) / (2 * Step), 9) + 0.0);
        }
    }
}
