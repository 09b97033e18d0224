using Lotka.Data;
using Lotka.Files;

namespace Lotka.Cli;

internal static class DataCommand
{
    public static Verb Create(Terminal terminal)
    {
        var file = Flags.Required("FILE", "A CSV, text, Excel or .ods file; - for standard input.");
        var output = Flags.Out("FILE", "Write it as tidy CSV; - for standard output.");
        var climate = Flags.Switch("--climate", "Read weather instead of cases.");
        var json = Flags.Switch("--json", "Print one JSON object.");
        var reading = new SettingFlags<ReadOptions>();
        var command = new Verb("data", "Show how a case or climate file is read.", "lotka data cases.xlsx",
            "lotka data cases.xlsx --region Gaza --out tidy.csv") { file, output, climate, json, reading };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            var options = reading.Read(parsed);
            var data = parsed.GetValue(climate) ? DataFile.ReadClimate(path, options) : DataFile.Read(path, options);
            Show(data, path, parsed.GetValue(output), parsed.GetValue(json), terminal);
        });
        return command;
    }

    private static void Show(DataFile data, string path, string? output, bool json, Terminal terminal)
    {
        if (output == "-" && json)
            throw new InputException("--out - and --json both write to standard output. "
                + "Give --out a file, or leave out --json.");
        if (output is not (null or "-"))
            new OutputFile(output, path).Write(data.ToCsv());
        if (output == "-")
            terminal.Out.Write(data.ToCsv());
        else if (json)
            terminal.Out.WriteLine(data.ToJson());
        else
            terminal.Show(data.View);

        // Last, so that a long table does not push them off the screen.
        terminal.Notes(data.Notes);
    }
}
