using System.CommandLine;
using Lotka.Data;
using Lotka.Files;
using Lotka.Planning;

namespace Lotka.Cli;

/// <summary>A flag with one value, and the way to read it.</summary>
internal sealed class Flag<T>(string name, string value, string description, Func<string, T> parse)
{
    public Option<string> Option { get; } = new(name) { HelpName = value, Description = description };

    public T? Read(ParseResult parsed) =>
        parsed.GetValue(Option) is { } text ? Flags.Named(name, () => parse(text)) : default;
}

/// <summary>A repeatable NAME=VALUE flag.</summary>
internal sealed class Assignments(string name, string what, string description, string example)
{
    public Option<string[]> Option { get; } = new(name)
    {
        HelpName = $"{what}=VALUE",
        Description = description,
        Arity = ArgumentArity.OneOrMore
    };

    /// <summary>The values that were given, over <paramref name="defaults"/>. Of two for one name, the later holds.</summary>
    public Dictionary<string, double> Read(ParseResult parsed, IReadOnlyDictionary<string, double>? defaults = null)
    {
        var values = defaults?.ToDictionary() ?? [];
        foreach (string text in parsed.GetValue(Option) ?? [])
        {
            if (text.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var value]
                || NumberOrNull(value) is not { } number)
                throw new InputException($"{name} {text}: write {what}=VALUE, with a number such as 0.25 or 1/14. For example: "
                    + $"{name} {example}");
            values[key] = number;
        }
        return values;
    }

    private static double? NumberOrNull(string text)
    {
        try
        {
            return Setting.Parse<double>(text);
        }
        catch (InputException)
        {
            return null;
        }
    }
}

/// <summary>The flags that several commands share. Numbers are read the same in every locale.</summary>
internal static class Flags
{
    /// <summary>Reads a flag's value, and lays a failure to that flag.</summary>
    public static T Named<T>(string flag, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException bad)
        {
            throw new InputException($"{flag}: {bad.Message}", bad);
        }
    }

    public static Option<bool> Json() => new("--json") { Description = "Print one JSON object in place of a table." };

    public static Assignments Set() => new("--set", "NAME", "Change a parameter. Repeatable.", "q=1/7");

    public static Flag<long?> Seed() => Whole("--seed", "Fixes every random number. Default: 1.");

    public static Flag<long?> Threads() =>
        new("--threads", "N", "Threads to use; never changes a result. Default: one a core.", text => Setting.Parse<long>(text) is > 0 and var threads
            ? threads
            : throw new InputException($"{text} threads cannot do the work. Give 1 or more."));

    public static Flag<double?> Number(string name, string value, string description) => new(name, value, description, text =>
        Setting.Parse<double>(text));

    public static Flag<long?> Whole(string name, string description) => new(name, "N", description, text => Setting.Parse<long>(text));

    /// <summary>Gives the place of the value among the words.</summary>
    public static Flag<int?> Choice(string name, string[] words, string description) =>
        new(name, string.Join('|', words), description, text =>
        Array.IndexOf(words, text.Trim().ToLowerInvariant()) is >= 0 and var place
            ? place
            : throw new InputException($"\"{text}\" is not one of its choices. {Advice.Suggest(text, words)}"));

    public static Option<string> Page(string description) => new("--out") { HelpName = "FILE.html", Description = description };

    /// <summary>The file that <see cref="Page"/> names, if any.</summary>
    public static OutputFile? PageFile(string? path, string input) => (path is null ? null : new OutputFile(path, input)) switch
    {
        { IsPage: false } => throw new InputException($"--out {path}: the result is a page, so give a name that ends in .html."),
        var file => file,
    };

    /// <summary>The command as it could be typed again. Quotes keep a shell from acting on a name.</summary>
    public static string CommandLine(ParseResult parsed) =>
        string.Join(' ', parsed.Tokens.Select(token => ShellText.Word(token.Value)).Prepend("lotka"));

    public static int? Small(long? number) => number is null ? null : (int)Math.Clamp(number.Value, int.MinValue, int.MaxValue);

    /// <summary>
    /// Adds the flags that every command takes, so that one set of flags serves a whole script. Here they change nothing.
    /// </summary>
    public static void Tolerate(Command command)
    {
        foreach (var option in new Option[] { Seed().Option, Threads().Option }.Where(option =>
            command.Options.All(own => own.Name != option.Name)))
        {
            option.Hidden = true;
            command.Options.Add(option);
        }
    }
}
