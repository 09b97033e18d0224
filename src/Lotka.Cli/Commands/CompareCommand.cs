using Lotka.Checking;
using Lotka.Fitting;

namespace Lotka.Cli;

internal static class CompareCommand
{
    public static Verb Create(Terminal terminal)
    {
        var folders = Flags.Several("DIR", "The folders of two or more fits to the same counts.");
        var (json, running) = (Flags.Json(), new SettingFlags<RunContext>());
        var command = new Verb("compare",
            "Rank fits to the same counts by how well they predict a period that is left out (PSIS-LOO).",
            "lotka compare fits/default fits/ross") { folders, json, running };
        command.SetAction(parsed =>
        {
            var fits = Array.ConvertAll(parsed.GetRequiredValue(folders), path =>
                (Path.TrimEndingDirectorySeparator(path), FitResult.Open(path)));
            var result = ProgressBar.Run(terminal, running.Read(parsed), context => Comparison.Run(fits, context));
            terminal.Print(result, parsed.GetValue(json));
        });
        return command;
    }
}
