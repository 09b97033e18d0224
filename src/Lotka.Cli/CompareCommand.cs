using System.CommandLine;

namespace Lotka.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal _) => new Verb("compare", "Not built yet.") { Hidden = true };
}
