using System.CommandLine;
using System.Text.Json.Nodes;
using Lotka.Files;
using Lotka.Reports.Pages;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Cli;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "A fit's folder." };
        var json = Flags.Json();
        var command = new Verb("report", "Write a fit's report.html again, as one file that works offline.", "lotka report fits/cases")
        { folder, json };
        command.SetAction(parsed =>
        {
            string path = Path.Combine(parsed.GetRequiredValue(folder), FitFolder.Report);
            var view = new FitView(FitFolder.Open(parsed.GetRequiredValue(folder)));
            DurableFile.Replace(path, FitReport.Page(view));
            if (view.DrawsFault is { } fault)
                terminal.Warnings([$"The parts of the report that need the draws are left out. {fault}"]);
            if (parsed.GetValue(json))
                terminal.Json(new JsonObject { ["report"] = path });
            else
                terminal.Line(path);
        });
        return command;
    }
}
