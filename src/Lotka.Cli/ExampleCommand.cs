using System.CommandLine;

namespace Lotka.Cli;

internal static class ExampleCommand
{
    public static Command Create(Terminal _) => new Verb("example", "Not built yet.") { Hidden = true };
}
