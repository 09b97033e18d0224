using System.CommandLine;

namespace Lotka.Cli;

internal static class Program
{
    private static int Main(string[] arguments) => Run(arguments, Terminal.OfProcess());

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Fits malaria transmission models to reported cases.")
        {
            DataCommand.Create(terminal),
        };
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Errors.Count > 0)
                throw new InputException($"{parsed.Errors[0].Message} See lotka --help.");
            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (InputException bad)
        {
            terminal.Note(bad.Message);
            return ExitCode.BadInput;
        }
    }
}
