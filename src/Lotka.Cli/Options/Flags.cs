using System.CommandLine;
using Lotka.Files;

namespace Lotka.Cli;

/// <summary>The kinds of flag and argument, and those that several commands share.</summary>
internal static class Flags
{
    /// <summary>The flags that every command takes, so that one set of flags serves a whole script.</summary>
    public static readonly string[] Universal = ["--seed", "--threads"];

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

    public static Argument<string> Required(string name, string help) => new(name) { Description = help };

    public static Argument<string?> Optional(string name, string help) =>
        new(name) { Description = help, Arity = ArgumentArity.ZeroOrOne };

    public static Argument<string[]> Several(string name, string help) =>
        new(name) { Description = help, Arity = ArgumentArity.OneOrMore };

    public static Option<bool> Switch(string name, string help) => new(name) { Description = help };

    public static Option<bool> Json() => Switch("--json", "Print one JSON object in place of a table.");

    public static Option<string> Out(string form, string help) => new("--out") { HelpName = form, Description = help };

    public static Option<string> Page(string help) => Out("FILE.html", help);

    /// <summary>The file that <see cref="Page"/> names, if any.</summary>
    public static OutputFile? PageFile(string? path, string input) =>
        (path is null ? null : new OutputFile(path, input)) switch
        {
            { IsPage: false } =>
                throw new InputException($"--out {path}: the result is a page, so give a name that ends in .html."),
            var file => file,
        };

    /// <summary>The command as it could be typed again. Quotes keep a shell from acting on a name.</summary>
    public static string CommandLine(ParseResult parsed) =>
        string.Join(' ', parsed.Tokens.Select(token => ShellText.Word(token.Value)).Prepend("lotka"));

    /// <summary>Adds those of <see cref="Universal"/> that a command lacks. There they change nothing.</summary>
    public static void Tolerate(Command command)
    {
        foreach (string name in Universal.Where(name => command.Options.All(own => own.Name != name)))
            command.Options.Add(new Option<string>(name) { HelpName = "N", Hidden = true });
    }
}
