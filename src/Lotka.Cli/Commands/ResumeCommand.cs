using Lotka.Reports;

namespace Lotka.Cli;

internal static class ResumeCommand
{
    public static Verb Create(Terminal terminal)
    {
        var folder = Flags.Required("DIR", "The folder that the fit was to write: its --out.");
        var (threads, json) = (new SettingFlags<RunContext>(), Flags.Json());
        var command = new Verb("resume", "Finish an interrupted fit, with the very draws of an uninterrupted one.",
            "lotka resume fits/cases") { folder, json, threads };
        command.SetAction(parsed =>
        {
            string target = Target(parsed.GetRequiredValue(folder));
            return FitCommand.Complete(terminal, target, parsed.GetValue(json), threads.Read(parsed),
                context => FitJob.Resume(target, context));
        });
        return command;
    }

    // A shell completes the name to that of the work in progress, which may be all that exists.
    private static string Target(string given) =>
        Path.TrimEndingDirectorySeparator(given) is var path && Path.GetExtension(path) == ".partial"
            && Path.GetFileNameWithoutExtension(path) != "" && File.Exists(Path.Combine(path, "lock"))
            ? Path.ChangeExtension(path, null)
            : given;
}
