using System.CommandLine;
using System.CommandLine.Invocation;

namespace Lotka.Cli;

/// <summary>What <c>--help</c> prints: within the terminal's usual width, and with examples.</summary>
internal sealed class Help(Terminal terminal) : SynchronousCommandLineAction
{
    private const int WidestLabel = 26;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var command = parseResult.CommandResult.Command;
        Command[] commands = [.. command.Subcommands.Where(known => !known.Hidden)];
        terminal.Paragraph(command.Description ?? "");
        terminal.Line();
        terminal.Line(command is RootCommand
            ? "Usage: lotka COMMAND [options]"
            : $"Usage: lotka {string.Join(' ', [command.Name, .. command.Arguments.Select(Label)])} [options]");
        PrintExamples(command is Verb verb ? verb.Examples
            : ["lotka example", "lotka fit cases.csv", "lotka fit --help"]);
        PrintList("Commands", [.. commands.Select(known => (known.Name, known.Description))]);
        PrintList("Arguments", [.. command.Arguments.Select(argument => (argument.Name, argument.Description))]);
        PrintList("Options",
            [.. command.Options.Where(option => !option.Hidden).Select(option => (Label(option), option.Description))]);
        if (command is Verb { Details: { } details })
            terminal.Line($"\n{details}");
        return ExitCode.Done;
    }

    private static string Label(Argument argument)
    {
        string name = argument.Arity.MaximumNumberOfValues > 1 ? $"{argument.Name}..." : argument.Name;
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    private static string Label(Option option) => $"{option.Name} {option.HelpName}".TrimEnd();

    // A long example goes on after a backslash, so that it can still be pasted.
    private void PrintExamples(IReadOnlyList<string> examples)
    {
        terminal.Line($"\nExample{(examples.Count == 1 ? "" : "s")}:");
        foreach (string example in examples)
        {
            var lines =
                Columns.Wrap(example.Replace(" --", "\n--", StringComparison.Ordinal).Split('\n'), Terminal.Width - 6);
            terminal.Line("  " + (example.Length <= Terminal.Width - 2 ? example : string.Join(" \\\n    ", lines)));
        }
    }

    private void PrintList(string heading, (string Label, string? Description)[] entries)
    {
        if (entries.Length == 0)
            return;
        terminal.Line($"\n{heading}:");
        int width = Math.Min(WidestLabel, entries.Max(entry => entry.Label.Length));
        foreach (var (label, description) in entries)
        {
            if (label.Length > width)
                terminal.Line($"  {label}");
            terminal.Hanging($"  {(label.Length > width ? "" : label).PadRight(width)}  ",
                (description ?? "").Split(' '));
        }
    }
}
