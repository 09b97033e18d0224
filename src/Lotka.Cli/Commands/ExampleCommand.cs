using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Lotka.Files;

namespace Lotka.Cli;

internal static class ExampleCommand
{
    private const string Series = "synthetic-limpopo-like.csv", Settings = "example.toml";

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string?>("DIR")
        {
            Description = "Where to write them. Default: here.",
            Arity = ArgumentArity.ZeroOrOne,
        };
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
            if (parsed.GetValue(json))
                terminal.Out.WriteLine(new ExampleFiles(series, settings).ToJson());
            else
                terminal.Line($"{series}\n{settings}");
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

internal sealed record ExampleFiles(string Series, string Settings)
{
    public string ToJson() => JsonSerializer.Serialize(this, new ExampleJson(new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    }).ExampleFiles);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ExampleFiles))]
internal sealed partial class ExampleJson : JsonSerializerContext;
