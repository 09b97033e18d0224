using Lotka.Checking;
using Lotka.Fitting;
using Lotka.Reports;

namespace Lotka.Cli;

internal static class ProfileCommand
{
    public static Verb Create(Terminal terminal)
    {
        var folder = Flags.Required("DIR", "A fit's folder.");
        var names = Flags.Several("NAME", "A parameter, estimated or not; "
            + "or r0, which in a seasonal fit is the latest whole season's annual R0, and r0:SEASON another's.");
        var (page, json) = (Flags.Page("Also write a page with the curves."), Flags.Json());
        var running = new SettingFlags<RunContext>();
        var command = new Verb("profile",
            "Tell whether the counts alone identify a parameter or R0, by its profile likelihood.",
            "lotka profile fits/cases r0 r", "lotka profile fits/cases r0:2019/20 beta --out profiles.html")
        {
            folder, names, page, json, running,
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(folder);
            var output = Flags.PageFile(parsed.GetValue(page), path);
            var fit = FitResult.Open(path);
            var result = ProgressBar.Run(terminal, running.Read(parsed), context =>
                Profiles.Run(fit, parsed.GetRequiredValue(names), context));
            output?.Write(result.ToHtml());
            terminal.Print(result, parsed.GetValue(json));
        });
        return command;
    }
}
