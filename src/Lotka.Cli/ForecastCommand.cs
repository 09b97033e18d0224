using System.CommandLine;

namespace Lotka.Cli;

internal static class ForecastCommand
{
    public static Command Create(Terminal _) => new Verb("forecast", "Not built yet.") { Hidden = true };
}
