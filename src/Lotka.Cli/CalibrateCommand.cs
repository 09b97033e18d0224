using System.CommandLine;

namespace Lotka.Cli;

internal static class CalibrateCommand
{
    public static Command Create(Terminal _) => new Verb("calibrate", "Not built yet.") { Hidden = true };
}
