using System.CommandLine;
using Lotka.Analysis;
using Lotka.Models;
using Lotka.Reports.Pages;

namespace Lotka.Cli;

internal static class AnalyzeCommand
{
    // From here on an analysis takes seconds.
    private const int ManyCompartments = 500;

    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("MODEL") { Description = "A name from the catalogue, or a model file." };
        var output = Flags.Page("Also draw the model and the results.");
        var (set, json, extras) = (Flags.Set(), Flags.Json(), new AnalysisOptions());
        var command = new Verb("analyze", "Give a model's R0, growth rate, equilibria and sensitivities.",
            "lotka analyze seiar-sei --set q=1/7", "lotka analyze macdonald --out macdonald.html") { name, set.Option };
        foreach (var option in extras.All.Concat([output, json]))
            command.Options.Add(option);
        command.SetAction(parsed =>
        {
            string source = parsed.GetRequiredValue(name);
            var model = Model.Load(source).With(set.Read(parsed));
            var page = Flags.PageFile(parsed.GetValue(output), source);
            var request = extras.Read(parsed, model);
            if (model.States.Count >= ManyCompartments)
                request = request with { Progress = next => terminal.Note($"Working out {next}.") };
            var result = new AnalysisResult(model, request);
            page?.Write(writer => writer.Write(AnalysisPage.Of(result)));
            if (parsed.GetValue(json))
                terminal.Json(AnalysisJson.Of(result));
            else
                Print(terminal, result);
            terminal.Notes(result.Notes);
            NoteIdle(terminal, new IdleFlags(terminal, parsed), result);
            terminal.Warnings(result.Warnings);
        });
        return command;
    }

    private static void NoteIdle(Terminal terminal, IdleFlags idle, AnalysisResult result)
    {
        // With no infection, the stationary state is the one that the start leads to.
        var model = result.Model;
        terminal.Notes(model.UnusedValues(
            [.. model.OutputFormulas, .. model.HasInfectionFlow ? [] : model.Initial.Select(line => line.Value)]));
        if (result.Kernel is null)
            idle.Note("where infection does not spread there is no kernel", "--kernel");
    }

    private static void Print(Terminal terminal, AnalysisResult result)
    {
        var tables = new AnalysisTables(result);
        TextTable[] all =
        [
            tables.Thresholds, tables.Groups, tables.States, tables.Outputs, tables.Stabilities, tables.Elasticities,
            tables.Critical, tables.Sweep, tables.Sobol, tables.Kernel,
        ];
        terminal.Paragraph($"{result.Model.Name}: {result.Model.Description}");
        foreach (var table in all.Where(table => table.Rows.Count > 0))
        {
            terminal.Line();
            terminal.Table(table.Headings, table.Rows);
        }
    }
}
