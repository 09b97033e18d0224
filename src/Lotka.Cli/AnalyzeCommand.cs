using System.CommandLine;
using System.Text.Json.Nodes;
using Lotka.Analysis;
using Lotka.Models;

namespace Lotka.Cli;

internal static class AnalyzeCommand
{
    private const int MostKernelDays = 36_500;

    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("MODEL") { Description = "A name from the catalogue, or a model file." };
        var (set, json) = (Flags.Set(), Flags.Json());
        var kernel = Flags.Whole("--kernel", "Also give the generation kernel, for this many days.");
        var command = new Command("analyze", "Give a model's R0, growth rate, equilibria and sensitivities.") { name, set.Option, kernel.Option, json };
        command.SetAction(parsed =>
        {
            var model = Model.Load(parsed.GetRequiredValue(name)).With(set.Read(parsed));
            long? days = kernel.Read(parsed);
            if (days is < 1 or > MostKernelDays)
                throw new InputException($"--kernel {days}: give 1 to {Wording.Count(MostKernelDays)} days.");
            var analysis = new ModelAnalysis(model);
            double[]? density = days is null || analysis.Relation.R0 == 0 ? null : [.. GenerationKernel.Of(analysis.Relation).Take((int)days + 1)];
            if (parsed.GetValue(json))
                terminal.Json(Json(model, analysis, density));
            else
                Print(terminal, model, analysis, density);
        });
        return command;
    }

    private static JsonObject Json(Model model, ModelAnalysis analysis, double[]? kernel)
    {
        static JsonObject Named(IEnumerable<(string Name, double Value)> values) => new(values.Select(pair => KeyValuePair.Create(pair.Name, JsonText.Number(pair.Value))));
        JsonObject? Sizes(double[]? state) => state is null ? null : Named(model.States.Select(compartment => compartment.Name).Zip(state));
        return new JsonObject
        {
            ["model"] = model.Name,
            ["r0"] = analysis.Relation.R0,
            ["r0_spectral"] = JsonText.Number(analysis.SpectralR0()),
            ["lambda"] = JsonText.Number(analysis.GrowthRate),
            ["lowest_lambda"] = JsonText.Number(analysis.LowestGrowthRate),
            ["generation_time"] = JsonText.Number(analysis.GenerationTime),
            ["infection_free"] = Sizes(InfectionFreeState.Of(model)),
            ["endemic"] = Sizes(EndemicState.Of(model)),
            ["elasticities"] = Named(analysis.Elasticities()),
            ["kernel"] = kernel is null ? null : new JsonArray([.. kernel.Select(value => JsonText.Number(value))]),
        };
    }

    private static void Print(Terminal terminal, Model model, ModelAnalysis analysis, double[]? kernel)
    {
        static string Figure(double? value) => value is null ? "-" : Wording.Number(value, 4);
        terminal.Paragraph($"{model.Name}: {model.Description}");
        terminal.Line();
        terminal.Table(["Figure", ">Value", "Meaning"],
        [
            ["R0", Figure(analysis.Relation.R0), "host infections from one host infection"],
            ["R0, spectral", Figure(analysis.SpectralR0()), "each hop, to a vector or back, as a generation"],
            ["λ", Figure(analysis.GrowthRate), "growth rate per day while infection is rare"],
            ["Lowest λ", Figure(analysis.LowestGrowthRate), "no R0 gives a faster fall"],
            ["Generation time", Figure(analysis.GenerationTime), "mean days from a host's infection to the next"],
        ]);
        terminal.Line();
        (double[] free, double[]? endemic) = (InfectionFreeState.Of(model), EndemicState.Of(model));
        terminal.Table(["Compartment", ">Infection-free", ">Endemic"], model.States.Select((state, i) => (string[])[state.Name, Figure(free[i]), Figure(endemic?[i])]));
        if (analysis.Relation.R0 > 0)
        {
            terminal.Line();
            terminal.Table(["Parameter", ">Value", ">% change in R0 for 1% more"], analysis.Elasticities()
                .OrderByDescending(pair => Math.Abs(pair.Value))
                .Select(pair => (string[])[pair.Name, Figure(model.Members(pair.Name)[0].Value), FormattableString.Invariant($"{pair.Value:F3}")]));
        }
        if (kernel is not null)
        {
            terminal.Line();
            terminal.Table([">Day", ">Host infections a day"], kernel.Select((value, day) => (string[])[Wording.Exact(day), Figure(value)]));
        }
    }
}
