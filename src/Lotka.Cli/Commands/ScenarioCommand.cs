using Lotka.Fitting;
using Lotka.Interventions;
using Lotka.Reports;

namespace Lotka.Cli;

internal static class ScenarioCommand
{
    /// <summary>The file that the help shows.</summary>
    public const string Sample = """
        years = 3              # the time compared; a fit's starts when its data end
        budget = 2_000_000     # optional: find the best mix of the options below

        [[scenario]]
        name = "Nets and spraying"
          [[scenario.intervention]]
          type = "bed nets"
          coverage = 0.8
          efficacy = 0.5       # optional; the model's file has the defaults
          [[scenario.intervention]]
          type = "indoor spraying"
          coverage = 0.6
          start = "3 months"   # or a date: 2026-10-01. Default: at once
          duration = "6 months"  # a plain number is days. Default: for good
          every = "1 year"     # optional: repeat it

        [[scenario]]
        name = "Any parameter"
          [[scenario.intervention]]
          multiply = { beta = 0.5 }  # or set = { q = 0.3 }

        [[option]]
        type = "bed nets"
        cost = 3_000_000       # at full coverage
        [[option]]
        type = "larval control"
        cost = 1_500_000
        """;

    private const string Types = """
        Types: bed nets, indoor spraying, larval control, faster treatment,
        case finding (of asymptomatic carriers), mass treatment, and warming, which
        takes degrees = 1.5 in place of a coverage. lotka models NAME shows what each
        does. A start within a fit's data asks what would have happened.
        """;

    public static Verb Create(Terminal terminal)
    {
        var source = Flags.Required("DIR|MODEL", "A fit's folder, a name from the catalogue, or a model file.");
        var file = Flags.Required("SCENARIOS.toml", "The interventions to compare, as shown below.");
        var (output, json) = (Flags.Page("Also write a report that compares them."), Flags.Json());
        var (choices, running) = (new SettingFlags<ScenarioSettings>(), new SettingFlags<RunContext>());
        var command = new Verb("scenario", "Show what control, or a warmer climate, would change.",
            "lotka scenario fits/seasons fits/scenarios/control.toml --out control.html",
            "lotka scenario seiars-sei fits/scenarios/control.toml --set m=4")
        {
            source, file, output, choices, running, json,
        };
        command.Details = $"SCENARIOS.toml:\n\n{Sample}\n\n{Types}";
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            var page = Flags.PageFile(parsed.GetValue(output), path);
            var settings = choices.Read(parsed, new ScenarioSettings { Seed = 1 });
            var comparison = ProgressBar.Run(terminal, running.Read(parsed), context =>
                Scenarios.Compare(parsed.GetRequiredValue(source), path, settings, context));
            page?.Write(comparison.ToHtml());
            terminal.Print(comparison, parsed.GetValue(json));
            terminal.Note(
                page is null ? "For a report with charts, add --out FILE.html." : $"Report: {parsed.GetValue(output)}");
        });
        return command;
    }
}
