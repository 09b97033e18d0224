using Lotka.Models;
using Lotka.Planning;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;

namespace Lotka.Reports.Pages.Sections;

/// <summary>The model's compartments, which no report counts.</summary>
internal static class CompartmentSection
{
    // A model file does not describe its compartments. One that uses just these letters is taken to mean what the
    // core paper does.
    private static readonly Dictionary<string, string> PaperNotation = new()
    {
        ["S"] = "People who can be infected",
        ["E"] = "People infected, not yet ill",
        ["I"] = "People ill, not yet treated",
        ["A"] = "People infected, without symptoms",
        ["R"] = "People treated and protected",
        ["V_S"] = "Uninfected mosquitoes",
        ["V_E"] = "Mosquitoes infected, not yet infectious",
        ["V_I"] = "Infectious mosquitoes",
    };

    public static string Of(FitView view)
    {
        var (fit, model) = (view.Fit, view.Growth.Model);
        Panel[] panels = [.. view.Compartments.Where(one => one.Size.Values.Any(value => value is not null))
            .Select((one, index) => new Panel(
            one.Name,
            Html.Chart($"hidden-{index}", FitCharts.Compartment(fit, one.Name, one.Size)),
            Meaning(model, one.First)))];
        string[] notes =
        [
            "Who the model needs, unseen, to explain the reported cases. "
                + "These sizes rest on the assumed rates far more than R0 does, those of mosquitoes above all: "
                + $"read their rise and fall, not their level.{CourseSections.BandNote(fit)}",
            PopulationSize.IsUnknown(fit.Settings)
                ? " The uninfected are not drawn, since no population is known."
                : "",
            fit.Settings.UsesParticles
                ? " They are those of the model without chance, so they may stray from the counts."
                : "",
        ];
        return panels.Length == 0 ? ""
            : Html.Section("The model's hidden compartments", string.Concat(notes), Html.Panels(panels));
    }

    private static string Meaning(Model model, State state)
    {
        if (model.States.Select(one => one.Name).ToHashSet().SetEquals(PaperNotation.Keys))
            return PaperNotation[state.Name];
        string[] sources = [.. model.Flows.Where(flow => flow.To?.Name == state.Name).Select(flow => flow.From?.Name)
            .OfType<string>().Distinct()];
        string role = state.InfectionFree is not null ? "uninfected"
            : model.Flows.Any(flow => flow.IsInfection && flow.To?.Name == state.Name) ? "entered on infection"
            : sources.Length > 0 ? $"entered from {string.Join(", ", sources)}"
            : "empty without infection";
        return $"{state.Population}: {role}";
    }
}
