using Lotka.Analysis;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Reports;

namespace Lotka.Cli;

internal static class AnalyzeCommand
{
    // From here on an analysis takes seconds.
    private const int ManyCompartments = 500;

    public static Verb Create(Terminal terminal)
    {
        var name = Flags.Required("MODEL", "A name from the catalogue, or a model file.");
        var set = new SettingFlags<FitSettings>("set");
        var (output, json) = (Flags.Page("Also draw the model and the results."), Flags.Json());
        var (settings, running) = (new SettingFlags<AnalysisSettings>(), new SettingFlags<RunContext>());
        var command = new Verb("analyze", "Give a model's R0, growth rate, equilibria and sensitivities.",
            "lotka analyze seiar-sei --set q=1/7", "lotka analyze macdonald --out macdonald.html")
        {
            name, set, settings, running, output, json,
        };
        command.SetAction(parsed =>
        {
            string source = parsed.GetRequiredValue(name);
            var model = Model.Load(source).With(set.Read(parsed).Set);
            var page = Flags.PageFile(parsed.GetValue(output), source);
            var context = running.Read(parsed);
            if (model.Compartments.Count >= ManyCompartments)
                context = context with { Progress = step => terminal.Note($"{step.Activity}.") };
            var result = model.Analyze(settings.Read(parsed), context);
            page?.Write(result.ToHtml());
            terminal.Print(result, parsed.GetValue(json));
        });
        return command;
    }
}
