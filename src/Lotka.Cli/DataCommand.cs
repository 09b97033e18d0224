using System.CommandLine;
using Lotka.Data;

namespace Lotka.Cli;

internal static class DataCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE");
        var reading = new FileOptions();
        var command = new Command("data", "Show how a file is read.") { file };
        reading.AddTo(command);
        command.SetAction(parsed => terminal.Out.Write(TidyCsv.Of(CaseSeries.Read(parsed.GetRequiredValue(file), reading.Read(parsed)))));
        return command;
    }
}
