using Lotka.Checking;
using Lotka.Fitting;

namespace Lotka.Cli;

internal static class CheckCommand
{
    public static Verb Create(Terminal terminal)
    {
        var folder = Flags.Required("DIR", "A fit's folder.");
        var (json, running) = (Flags.Json(), new SettingFlags<RunContext>());
        var command = new Verb("check", "Set the counts beside series simulated from the fit and from its priors.",
            "lotka check fits/cases") { folder, json, running };
        command.SetAction(parsed =>
        {
            var fit = FitResult.Open(parsed.GetRequiredValue(folder));
            var result = ProgressBar.Run(terminal, running.Read(parsed), context => PredictiveChecks.Run(fit, context));
            terminal.Print(result, parsed.GetValue(json));
        });
        return command;
    }
}
