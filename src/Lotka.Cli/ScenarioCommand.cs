using System.CommandLine;

namespace Lotka.Cli;

internal static class ScenarioCommand
{
    public static Command Create(Terminal _) => new Verb("scenario", "Not built yet.") { Hidden = true };
}
