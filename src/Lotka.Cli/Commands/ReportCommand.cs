using Lotka.Files;
using Lotka.Fitting;
using Lotka.Reports;

namespace Lotka.Cli;

internal static class ReportCommand
{
    public const string FileName = "report.html";

    public static Verb Create(Terminal terminal)
    {
        var folder = Flags.Required("DIR", "A fit's folder.");
        var json = Flags.Json();
        var command = new Verb("report", "Write a fit's report.html again, as one file that works offline.",
            "lotka report fits/cases") { folder, json };
        command.SetAction(parsed =>
        {
            string path = Path.Combine(parsed.GetRequiredValue(folder), FileName);
            var fit = FitResult.Open(parsed.GetRequiredValue(folder));
            new OutputFile(path).Write(fit.ToHtml());
            try
            {
                _ = fit.Draws;
            }
            catch (InputException fault)
            {
                terminal.Warnings([$"The parts of the report that need the draws are left out. {fault.Message}"]);
            }
            terminal.PrintPaths(new() { ["report"] = path }, parsed.GetValue(json));
        });
        return command;
    }
}
