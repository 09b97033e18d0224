using System.CommandLine;

namespace Lotka.Cli;

internal static class ResumeCommand
{
    public static Command Create(Terminal _) => new Verb("resume", "Not built yet.") { Hidden = true };
}
