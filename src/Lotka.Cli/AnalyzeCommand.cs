using System.CommandLine;
using Lotka.Analysis;
using Lotka.Models;
using Lotka.Reports;

namespace Lotka.Cli;

internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("MODEL") { Description = "A name from the catalogue, or a model file." };
        var output = new Option<string>("--out") { HelpName = "FILE.html", Description = "Also draw the model and the results." };
        var (set, json, extras) = (Flags.Set(), Flags.Json(), new AnalysisOptions());
        var command = new Verb("analyze", "Give a model's R0, growth rate, equilibria and sensitivities.",
            "lotka analyze seiar-sei --set q=1/7", "lotka analyze macdonald --out macdonald.html") { name, set.Option };
        foreach (var option in extras.All.Concat([output, json]))
            command.Options.Add(option);
        command.SetAction(parsed =>
        {
            string source = parsed.GetRequiredValue(name);
            var model = Model.Load(source).With(set.Read(parsed));
            string? path = parsed.GetValue(output);
            var page = path is null ? null : new OutputFile(path, source);
            if (page is { IsPage: false })
                throw new InputException($"--out {path}: the result is a page, so give a name that ends in .html.");
            var result = new AnalysisResult(model, extras.Read(parsed, model));
            page?.Write(writer => writer.Write(AnalysisPage.Of(result)));
            if (parsed.GetValue(json))
                terminal.Json(AnalysisJson.Of(result));
            else
                Print(terminal, result);
            terminal.Notes(result.Notes);
            terminal.Warnings(result.Warnings);
        });
        return command;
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
