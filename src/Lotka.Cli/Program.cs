using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace Lotka.Cli;

internal static class Program
{
    private static readonly Dictionary<string, Func<Terminal, Command>> Makers = new()
    {
        ["fit"] = FitCommand.Create,
        ["r0"] = R0Command.Create,
        ["data"] = DataCommand.Create,
        ["report"] = ReportCommand.Create,
        ["resume"] = ResumeCommand.Create,
        ["profile"] = ProfileCommand.Create,
        ["compare"] = CompareCommand.Create,
        ["check"] = CheckCommand.Create,
        ["calibrate"] = CalibrateCommand.Create,
        ["forecast"] = ForecastCommand.Create,
        ["scenario"] = ScenarioCommand.Create,
        ["batch"] = BatchCommand.Create,
        ["models"] = ModelsCommand.Create,
        ["analyze"] = AnalyzeCommand.Create,
        ["simulate"] = SimulateCommand.Create,
        ["example"] = ExampleCommand.Create,
    };

    private static int Main(string[] arguments)
    {
        Interruption.TidyOnSignal();
        return Run(arguments, Terminal.OfProcess());
    }

    /// <summary>All the commands, or only the one that is named: making the others would delay its start.</summary>
    public static RootCommand Commands(Terminal terminal, string named = "")
    {
        var root = new RootCommand("Fits malaria transmission models to reported cases.");
        foreach (var create in Makers.TryGetValue(named, out var only) ? [only] : Makers.Values.ToArray())
        {
            var command = create(terminal);
            Flags.Tolerate(command);
            root.Add(command);
        }
        root.Options.OfType<HelpOption>().Single().Action = new Help(terminal);
        return root;
    }

    public static int Run(string[] arguments, Terminal terminal)
    {
        var before = Advice.Current;
        Advice.Current = new FlagAdvice();
        try
        {
            return Invoke(arguments, terminal);
        }
        finally
        {
            Advice.Current = before;
        }
    }

    private static int Invoke(string[] arguments, Terminal terminal)
    {
        string[] words = arguments is ["help", .. var topic] ? [.. topic, "--help"] : arguments;
        var root = Commands(terminal, words is [var name, ..] ? name : "");
        var parsed = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (words is [var first, ..] && !first.StartsWith('-') && parsed.CommandResult.Command == root
                && first is not ("/?" or "/h"))
                throw NoSuchCommand(root, first);
            if (parsed.Errors.Count > 0)
                throw Misuse(parsed);
            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
        }
        catch (InputException bad)
        {
            terminal.Note(bad.Message);
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Note("Stopped. Nothing was written, and any earlier result is as it was.");
            return ExitCode.Interrupted;
        }
        catch (Exception bug)
        {
            terminal.Note($"Lotka failed through a fault of its own. Please report this, with the command:\n{bug}");
            return ExitCode.Bug;
        }
    }

    private static bool IsLikeFlag(string word) => word is ['-', '-' or (>= 'a' and <= 'z'), ..];

    private static InputException NoSuchCommand(Command root, string word) => new(File.Exists(word)
        ? $"Give a command before the file, as in: lotka fit {ShellText.Argument(word)}"
        : $"lotka has no command \"{word}\". {Advice.Suggest(word, CommandNames(root))}");

    private static IEnumerable<string> CommandNames(Command root) =>
        root.Subcommands.Where(known => !known.Hidden).Select(known => known.Name);

    private static InputException Misuse(ParseResult parsed)
    {
        var (command, root) = (parsed.CommandResult.Command, parsed.RootCommandResult.Command);
        string name = command == root ? "lotka" : $"lotka {command.Name}";
        if (command != root && parsed.Tokens[0].Type != TokenType.Command)
        {
            return IsLikeFlag(parsed.Tokens[0].Value)
                ? new InputException(
                    $"Give the command first, and its flags after it: {name} ... {parsed.Tokens[0].Value} ...")
                : NoSuchCommand(root, parsed.Tokens[0].Value);
        }

        // An unknown flag that comes first is taken for the file, and the file is then what is left over.
        string? stray =
            parsed.Tokens.FirstOrDefault(token => token.Type == TokenType.Argument && IsLikeFlag(token.Value))?.Value
                ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null);
        var flags = command.Options.Where(option => !option.Hidden).Select(option => option.Name);
        return new InputException(stray switch
        {
            not null when IsLikeFlag(stray) && stray.Split('=')[0] is var flag && !flags.Contains(flag) =>
                $"{name} has no flag {flag}. {Advice.Suggest(flag, flags)}"
                + (command == root ? " Other flags follow a command, as in: lotka fit cases.csv --json" : ""),
            _ when command == root => $"Give a command. {Advice.Suggest("", CommandNames(root))}",
            _ => $"{parsed.Errors[0].Message} See {name} --help.",
        });
    }
}
