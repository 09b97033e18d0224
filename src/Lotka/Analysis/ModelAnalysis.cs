using Lotka.Compilation;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>The figures that searches and sweeps need too. What has no meaning for the model is null.</summary>
internal sealed class ModelAnalysis
{
    private readonly Lazy<double[]?> endemic;

    public ModelAnalysis(Model model)
    {
        Model = model;
        Linear = model.HasInfectionFlow ? Linearisation.Of(model) : null;
        Relation =
            Linear is null ? new NextGeneration(new(0), new(0), [], []) : NextGeneration.Of(Linear, model.IsDiscrete);
        if (Array.Find(Linear?.Terms ?? [], term => !double.IsFinite(term.Slope.Value)) is { } undefined)
        {
            throw undefined.Flow.Place.Error("this flow's rate per infected individual is undefined "
                + "when infection is rare. Check for a division by zero or a root.");
        }
        endemic = new(() =>
            Linear is null ? EndemicState.Of(model) : Relation.R0 > 1 ? EndemicState.Invaded(model, Linear) : null);
    }

    public Model Model { get; }

    /// <summary>Null when no flow is marked as infection.</summary>
    public Linearisation? Linear { get; }

    /// <summary>Its R0 is zero when no flow is marked as infection, and infinite when infection never ends.</summary>
    public NextGeneration Relation { get; }

    public double? R0 => Linear is null ? null : Finite(Relation.R0);

    /// <summary>Null when infection cannot spread at all.</summary>
    public double? GrowthRate => Relation.R0 > 0 ? Finite(Relation.GrowthRate) : null;

    public double? LowestGrowthRate => R0 > 0 ? Relation.LowestGrowthRate : null;

    public double? GenerationTime => R0 > 0 ? Relation.GenerationTime : null;

    public double[]? InfectionFree => Linear is null ? null : field ??= InfectionFreeState.Of(Model);

    public double[]? Endemic => endemic.Value;

    /// <summary>
    /// The analysis of a model that was changed by a search; null where the new values make it impossible.
    /// </summary>
    public static ModelAnalysis? IfPossible(Func<Model> changed)
    {
        try
        {
            return new ModelAnalysis(changed());
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The reproduction number that counts host to vector, and vector to host, as a generation each.</summary>
    public double? SpectralR0()
    {
        if (Linear is null)
            return null;
        var hops = NextGeneration.Values(Linear.Hops);
        var f = Relation.F.Plus(1, hops);
        int[] entries = [.. Enumerable.Range(0, f.Size).Where(row => f.Row(row).ContainsAnyExcept(0))];
        return Finite(new NextGeneration(f, Relation.V.Plus(1, hops), entries, []).R0);
    }

    /// <summary>
    /// d log R0 / d log p, for each parameter that the flows use; a family's members change together.
    /// Empty unless R0 is finite and above zero, and NaN for a parameter whose change leaves the model with no R0.
    /// </summary>
    public (string Name, double Value)[] Elasticities(Workers workers)
    {
        const double Step = 1e-5;
        string[] families = [.. Model.Parameters
            .Where(parameter => R0 > 0 && parameter.Role != ParameterRole.Size && Model.FlowsUse(parameter))
            .Select(parameter => parameter.Family).Distinct()];
        double LogR0(string family, double change) =>
            Math.Log(IfPossible(() => Model.Scaled(family, Math.Exp(change)))?.R0 ?? double.NaN);
        double[] logs = workers.Map(2 * families.Length, job => LogR0(families[job / 2], job % 2 == 0 ? Step : -Step));

        // The central difference is good to nine places. Adding zero turns −0 into 0.
        return [.. families.Zip(logs.Chunk(2), (family, ends) =>
            (family, Math.Round((ends[0] - ends[1]) / (2 * Step), 9) + 0.0))];
    }

    /// <summary>The model's outputs at a state. With none, those that need one are NaN.</summary>
    public (string Name, double Value)[] Outputs(double[]? state)
    {
        var formulas = new ModelGraph(new Graph(), Model);
        Node[] sizes = state is null
            ? formulas.Graph.Inputs(Dependence.State, Model.States.Count)
            : Array.ConvertAll(state, formulas.Graph.Constant);
        return [.. Model.Outputs.Zip(formulas.Outputs(sizes), (name, output) => (name, output.Value))];
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
