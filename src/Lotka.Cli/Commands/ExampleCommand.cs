using Lotka.Files;

namespace Lotka.Cli;

internal static class ExampleCommand
{
    private const string Series = "synthetic-limpopo-like.csv", Settings = "example.toml";

    public static Verb Create(Terminal terminal)
    {
        var folder = Flags.Optional("DIR", "Where to write them. Default: here.");
        var json = Flags.Json();
        var command = new Verb("example", "Write a synthetic case series and a settings file to start from.",
            "lotka example", "lotka example my-analysis") { folder, json };
        command.SetAction(parsed =>
        {
            string chosen = parsed.GetValue(folder) ?? "", series = Path.Combine(chosen, Series),
                settings = Path.Combine(chosen, Settings);
            if (File.Exists(chosen))
                throw new InputException($"{chosen} is a file. Give a folder, as in: lotka example my-analysis");

            Write(chosen, [series, settings]);
            terminal.PrintPaths(new() { ["series"] = series, ["settings"] = settings }, parsed.GetValue(json));
            terminal.Note($"The series is synthetic. To fit it: lotka fit {ShellText.Argument(settings)}");
        });
        return command;
    }

    private static void Write(string folder, string[] paths)
    {
        try
        {
            // Both are checked before either is written.
            foreach (string path in Array.FindAll(paths, IsAbsent))
                new OutputFile(path).Write(TextOf(path));
        }
        catch (Exception failure) when (failure.GetBaseException() is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"The example cannot be written in {(folder is "" ? "this folder" : folder)}: "
                + $"{failure.GetBaseException().Message} Check the space and the permissions.", failure);
        }
    }

    private static bool IsAbsent(string path)
    {
        var file = new FileInfo(path);
        if (!Path.Exists(path) && file.LinkTarget is null)
            return true;
        return file is { Exists: true, LinkTarget: null } && file.Length == TextOf(path).Length
            && File.ReadAllText(path) == TextOf(path)
            ? false
            : throw new InputException($"{path} exists and is not the example as it comes, so nothing was written. "
                + "Give another folder, as in: lotka example fresh");
    }

    private static string TextOf(string path)
    {
        using var reader =
            new StreamReader(typeof(ExampleCommand).Assembly.GetManifestResourceStream(Path.GetFileName(path))!);
        return reader.ReadToEnd();
    }
}
