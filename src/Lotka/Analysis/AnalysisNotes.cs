using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>Why a figure is missing from an analysis, and what limits those that are there.</summary>
internal static class AnalysisNotes
{
    public static IEnumerable<string> Of(AnalysisResult result) => OnModel(result.Model)
        .Append(OnR0(result.Analysis)).Append(OnEndemic(result.Analysis))
        .Concat(OnUnknowns(result)).Concat(OnSettings(result)).OfType<string>();

    /// <summary>Values and settings that changed nothing.</summary>
    public static IEnumerable<string> Idle(AnalysisResult result)
    {
        // With no infection, the stationary state is the one that the start leads to.
        var model = result.Model;
        var start = model.HasInfectionFlow ? [] : model.Initial.Select(line => line.Value);
        var notes = model.UnusedValues([.. model.OutputFormulas, .. start]);
        return result is { Kernel: null, Settings.KernelDays: not null }
            ? notes.Append(
                $"{Advice.Setting("kernel")} has no effect: where infection does not spread there is no kernel.")
            : notes;
    }

    private static IEnumerable<string?> OnModel(Model model)
    {
        if (model.UsesTime)
            yield return "Some rates depend on the time t. "
                + "The figures hold them at their values on day 0, so R0 is no threshold for the whole course.";
        if (model.Events.Count > 0)
            yield return "The figures leave out the model's timed events. Simulate it to see their effect.";
        if (model.IsDiscrete)
            yield return "Time goes in whole steps, so rates are per step and times are in steps.";
    }

    private static string? OnR0(ModelAnalysis analysis)
    {
        if (analysis.Linear is not { } linear)
        {
            return "R0, λ and the chance of dying out have no meaning here: "
                + "no flow is marked [infection], as in a Markov chain, where cases do not cause cases. "
                + "The stationary state stands in place of the endemic one.";
        }
        if (analysis.R0 is { } r0)
            return r0 > 0 ? null
                : "Infection cannot spread at these values: R0 is 0, and there is no growth rate or generation time.";
        int endless = Array.FindIndex(linear.States, state => linear.ExitRates[state].Value <= 0);
        string cause = endless >= 0
            ? $"nothing ever leaves {analysis.Model.States[linear.States[endless]].Name}"
            : "infection never ends, or it multiplies through a flow that is not marked [infection]";
        return $"R0 is infinite, because {cause}. "
            + "There is a growth rate λ, but no generation time and no elasticities.";
    }

    private static string? OnEndemic(ModelAnalysis analysis) => analysis switch
    {
        { Endemic: not null } => null,
        { Linear: null } => "There is no stationary state: the compartments do not settle.",
        { R0: <= 1 } => "There is no endemic state to invade: R0 is not above 1, so a little infection dies out.",
        _ => "There is no endemic state: infection spreads at first, but then burns out or never settles.",
    };

    private static IEnumerable<string> OnUnknowns(AnalysisResult result)
    {
        var analysis = result.Analysis;
        if (result.EndemicStability?.Verdict == "unstable")
            yield return "The endemic state is unstable, so a solution does not stay at it. "
                + "Simulate the model to see its course.";
        if ((analysis.InfectionFree, result.InfectionFreeStability) is (not null, null)
            || (analysis.Endemic, result.EndemicStability) is (not null, null))
            yield return "The stability of a state is unknown: nothing can change there, or a rate has no slope there.";
        if (analysis.Relation.R0 > 0 && result.Extinction is null)
            yield return "The chance of dying out is unknown: "
                + "a rate is negative, or a step takes more from a compartment than it holds.";
        foreach (var (name, _) in result.Elasticities.Where(pair => !double.IsFinite(pair.Value)))
            yield return $"{name} has no elasticity: "
                + "changing it alone leaves the model with no infection-free state or no finite R0.";
    }

    private static IEnumerable<string> OnSettings(AnalysisResult result)
    {
        foreach (var critical in result.Critical.Where(critical => critical.Value is null))
            yield return $"{critical.Name} has no critical value: {critical.Meaning}.";
        if (result.Sweep?.Points.Count(point => point.Settled is null) is > 0 and int impossible)
        {
            yield return $"The model is impossible at {Wording.Count(impossible, "point")} of the sweep. "
                + $"Use {Advice.Setting("set")} there to see why.";
        }
        if (result.Settings.Sobol && result.Sobol is null)
            yield return "There are no Sobol indices. "
                + "They need a finite R0 that varies with parameters that have a range and are not set.";
        if (result.Kernel?.Length <= result.Settings.KernelDays)
            yield return $"The kernel ends at day {result.Kernel!.Length - 1}: "
                + "a rate is too fast or a delay too short to go on.";
    }
}
