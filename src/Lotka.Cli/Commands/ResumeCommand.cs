using System.CommandLine;
using Lotka.Reports.Pages;
using Lotka.Storage;

namespace Lotka.Cli;

internal static class ResumeCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder that the fit was to write: its --out." };
        var (threads, json) = (Flags.Threads(), Flags.Json());
        var command = new Verb("resume", "Finish an interrupted fit, with the very draws of an uninterrupted one.",
            "lotka resume fits/cases") { folder, threads.Option, json };
        command.SetAction(parsed =>
        {
            string target = Target(parsed.GetRequiredValue(folder));
            return FitCommand.Complete(terminal, target, parsed.GetValue(json), (progress, cancellation) =>
            {
                var (fit, note) = FitStore.Resume(target, Flags.Small(threads.Read(parsed)), FitReport.Page, progress, cancellation);
                terminal.Notes([note]);
                return fit;
            });
        });
        return command;
    }

    // A shell completes the name to that of the work in progress, which may be all that exists.
    private static string Target(string given) =>
        Path.TrimEndingDirectorySeparator(given) is var path && path.EndsWith(Workspace.Suffix, StringComparison.Ordinal)
            && path[..^Workspace.Suffix.Length] is { Length: > 0 } folder && new Workspace(folder).Exists
            ? folder
            : given;
}
