using System.CommandLine;
using Lotka.Data;
using Lotka.Data.Cells;
using Lotka.Data.Series;
using Lotka.Files;

namespace Lotka.Cli;

/// <summary><c>lotka data</c>: shows how a file is read, and writes it tidy.</summary>
internal static class DataCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A CSV, text, Excel or .ods file; - for standard input." };
        var output = new Option<string>("--out") { HelpName = "FILE", Description = "Write it as tidy CSV; - for standard output." };
        var climate = new Option<bool>("--climate") { Description = "Read weather instead of cases." };
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var reading = new SettingFlags<ReadOptions>();
        var command = new Verb("data", "Show how a case or climate file is read.",
            "lotka data cases.xlsx", "lotka data cases.xlsx --region Gaza --out tidy.csv") { file, output, climate, json };
        reading.AddTo(command);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            var view = Read(path, reading.Read(parsed), parsed.GetValue(climate));
            Show(view, path, parsed.GetValue(output), parsed.GetValue(json), terminal);
        });
        return command;
    }

    private static IDataView Read(string path, ReadOptions options, bool climate)
    {
        var notes = new Notes();
        var grids = GridFile.Read(path, options, notes);
        return climate || ClimateFile.DeclaresItself(grids[0])
            ? new ClimateView(ClimateFile.Read(grids, options, notes))
            : new CasesView(CaseFile.Read(grids, path, options, notes));
    }

    private static void Show(IDataView view, string path, string? output, bool json, Terminal terminal)
    {
        if (output == "-" && json)
            throw new InputException("--out - and --json both write to standard output. Give --out a file, or leave out --json.");
        if (output is not (null or "-"))
            new OutputFile(output, path).Write(writer => writer.Write(view.Csv()));
        if (output == "-")
            terminal.Out.Write(view.Csv());
        else if (json)
            terminal.Json(view.Json());
        else
            view.Print(terminal);
        terminal.Notes(view.Notes);
    }
}
