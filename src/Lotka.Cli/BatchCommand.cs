using System.CommandLine;

namespace Lotka.Cli;

internal static class BatchCommand
{
    public static Command Create(Terminal _) => new Verb("batch", "Not built yet.") { Hidden = true };
}
