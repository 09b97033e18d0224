using System.CommandLine;

namespace Lotka.Cli;

internal static class ProfileCommand
{
    public static Command Create(Terminal _) => new Verb("profile", "Not built yet.") { Hidden = true };
}
