using System.CommandLine;
using System.Text;
using Lotka.Data;
using Lotka.Data.Cells;
using Lotka.Data.Series;

namespace Lotka.Cli;

/// <summary><c>lotka data</c>: shows how a file is read, and writes it tidy.</summary>
internal static class DataCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A CSV, text or Excel file; - for standard input." };
        var output = new Option<string>("--out") { HelpName = "FILE", Description = "Write it as tidy CSV; - for standard output." };
        var climate = new Option<bool>("--climate") { Description = "Read weather instead of cases." };
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var reading = new FileOptions();
        var command = new Command("data", "Show how a case or climate file is read.") { file, output, climate, json };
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
            Save(view.Csv(), output, path);
        if (output == "-")
            terminal.Out.Write(view.Csv());
        else if (json)
            terminal.Json(view.Json());
        else
            view.Print(terminal);
        foreach (string note in view.Notes)
            terminal.Note($"Note: {note}");
    }

    // Written beside its place and then renamed, so that it appears whole or not at all.
    private static void Save(string text, string output, string input)
    {
        try
        {
            string target = RealPath(output), draft = Path.Combine(Path.GetDirectoryName(target) ?? "", $".lotka-{Guid.NewGuid():N}.tmp");
            if (Directory.Exists(target) || Path.EndsInDirectorySeparator(output))
                throw new InputException($"--out {output}: this is a folder. Give a file's name.");
            if (File.Exists(target) && input != "-" && target.Equals(RealPath(input), StringComparison.OrdinalIgnoreCase))
                throw new InputException($"--out {output}: this is the file being read, which is never written over. Give another name.");
            if (target.StartsWith("/dev/", StringComparison.Ordinal) && !target.StartsWith("/dev/shm/", StringComparison.Ordinal))
                throw new InputException($"--out {output}: this is a device. Give a file's name, or - for standard output.");
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            try
            {
                File.WriteAllBytes(draft, Encoding.UTF8.GetBytes(text));
                File.Move(draft, target, overwrite: true);
            }
            finally
            {
                File.Delete(draft);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--out {output}: the file cannot be written. Check the folder, its permissions and its free space.",
                failure);
        }
    }

    // The path with every link in it followed.
    private static string RealPath(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
            return full;
        var entry = new FileInfo(Path.Combine(RealPath(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
