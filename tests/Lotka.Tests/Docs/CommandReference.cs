using System.CommandLine;
using Lotka.Cli;
using Lotka.Data;
using Lotka.Fitting;

namespace Lotka.Tests.Docs;

/// <summary>The part of docs/reference/commands.md that is made from the commands' own definitions.</summary>
internal static class CommandReference
{
    public const string Marker =
        "<!-- The rest is generated from the commands' help: REFRESH=true dotnet test --filter The_reference -->";

    private static readonly Group[] Groups = [new("Fit flags", new SettingFlags<FitSettings>().AddTo),
        new("Reading flags", new SettingFlags<ReadOptions>().AddTo)];

    public static Command[] Commands { get; } =
    [
        .. typeof(Terminal).Assembly.GetTypes().Select(type => type.GetMethod("Create", [typeof(Terminal)]))
            .Select(create => create?.Invoke(null, [new Terminal(TextWriter.Null, TextWriter.Null)])).OfType<Command>()
            .OrderBy(command => command.Name, StringComparer.Ordinal),
    ];

    public static string Text =>
        string.Join("\n\n", [Marker, .. Commands.SelectMany(Section),
            .. Groups.Select(group => $"## {group.Title}\n\n{Table(group.Options.Select(Row))}")]) + "\n";

    private static IEnumerable<string> Section(Command command)
    {
        yield return $"## {command.Name}\n\n{command.Description}";
        if (command is Verb { Examples: [_, ..] } verb)
            yield return $"```text\n{string.Join('\n', verb.Examples)}\n```";

        string[] rows = [.. command.Options.Where(option => !option.Hidden).Select(Row)];
        var shared = Array.FindAll(Groups,
            group => 2 * group.Options.Count(option => rows.Contains(Row(option))) > group.Options.Count);
        var arguments = command.Arguments.Select(argument => Row(Usage(argument), argument.Description));
        yield return Table(arguments.Concat(rows.Except(shared.SelectMany(group => group.Options.Select(Row)))));
        if (shared.Length > 0)
            yield return $"It also takes {string.Join(" and ", shared.Select(group => Link(group, command)))}.";
    }

    private static string Link(Group group, Command command)
    {
        string title = group.Title.ToLowerInvariant();
        var absent = group.Options.Select(option => option.Name)
            .Except(command.Options.Where(own => !own.Hidden).Select(own => own.Name));
        return $"the [{title}](#{title.Replace(' ', '-')})"
            + (absent.Any() ? $" (but not `{string.Join("`, `", absent)}`)" : "");
    }

    private static string Usage(Argument argument)
    {
        string name = argument.Name + (argument.Arity.MaximumNumberOfValues > 1 ? "…" : "");
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    private static string Table(IEnumerable<string> rows) =>
        string.Join('\n', ["| give | meaning |", "| --- | --- |", .. rows]);

    private static string Row(Option option) => Row($"{option.Name} {option.HelpName}".TrimEnd(), option.Description);

    private static string Row(string usage, string meaning) =>
        $"| `{usage.Replace("|", "\\|")}` | {meaning.Replace("|", "\\|").Replace("*", "\\*").Replace("<", "\\<")} |";

    /// <summary>Flags that several commands share, and that are listed once.</summary>
    private sealed class Group
    {
        public Group(string title, Action<Command> addTo)
        {
            var holder = new Command("holder");
            addTo(holder);
            (Title, Options) = (title, [.. holder.Options.Where(option => !option.Hidden)]);
        }

        public string Title { get; }

        public List<Option> Options { get; }
    }
}
