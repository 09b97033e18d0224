using System.CommandLine;
using Lotka.Files;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Reports.Pages;
using Lotka.Scenarios;
using Lotka.Storage;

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

    public static Command Create(Terminal terminal)
    {
        var source = new Argument<string>("DIR|MODEL") { Description = "A fit's folder, a name from the catalogue, or a model file." };
        var file = new Argument<string>("SCENARIOS.toml") { Description = "The interventions to compare, as shown below." };
        var output = new Option<string>("--out") { HelpName = "FILE.html", Description = "Also write a report that compares them." };
        var (set, seed, threads, json) = (Flags.Set(), Flags.Seed(), Flags.Threads(), Flags.Json());
        var command = new Verb("scenario", "Show what control, or a warmer climate, would change.",
            "lotka scenario fits/seasons fits/scenarios/control.toml --out control.html",
            "lotka scenario seiars-sei fits/scenarios/control.toml --set m=4")
        {
            Details = $"SCENARIOS.toml:\n\n{Sample}\n\n{Types}",
            Arguments = { source, file },
            Options = { output, set.Option, seed.Option, threads.Option, json },
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            var page = parsed.GetValue(output) is { } name ? new OutputFile(name, path) : null;
            if (page is { IsPage: false })
                throw new InputException($"--out {parsed.GetValue(output)}: the result is a page, so give a name that ends in .html.");
            if (threads.Read(parsed) < 1)
                throw new InputException("--threads: give 1 or more.");
            var baseCase = BaseCaseOf(parsed.GetRequiredValue(source), set.Read(parsed), seed.Read(parsed));
            if (baseCase.Fit is null)
                new IdleFlags(terminal, parsed).NoteUnusedValues(baseCase.Model);
            var comparison = Lotka.Fitting.Scenarios.Compare(baseCase, path, Workers.Of(Flags.Small(threads.Read(parsed))));
            page?.Write(writer => writer.Write(ScenarioPage.Of(comparison)));
            if (parsed.GetValue(json))
                terminal.Json(ScenarioJson.Of(comparison));
            else
                ScenarioTable.Print(terminal, comparison);
            terminal.Notes(comparison.Notes);
            terminal.Warnings(comparison.Warnings);
            terminal.Note(page is null ? "For a report with charts, add --out FILE.html." : $"Report: {parsed.GetValue(output)}");
        });
        return command;
    }

    private static BaseCase BaseCaseOf(string source, Dictionary<string, double> set, long? seed)
    {
        if (!File.Exists(source) && !Directory.Exists(source) && Catalogue.Text(source) is null)
        {
            throw new InputException($"\"{source}\" is not a fit's folder, a model file or a model of the catalogue. "
                + (source.IndexOfAny(['/', '\\', '.']) < 0 ? Wording.Suggest(source, Catalogue.Names) : "Check the path."));
        }
        if (Path.GetExtension(source).ToLowerInvariant() is ".toml" or ".csv" or ".xlsx" or ".xls" or ".ods" && File.Exists(source))
            throw new InputException($"{source} is not a fit or a model. Give the folder that lotka fit wrote, and then the scenarios.");
        if (!FitFolder.HoldsFit(source) && (File.Exists(source) || Catalogue.Text(source) is not null))
            return new ModelBaseCase(Model.Load(source).With(set));
        var fit = FitFolder.Open(source);
        return set.Count == 0 ? new FitBaseCase(fit, seed ?? 1) : throw new InputException(new SetAdvice(fit, set).For(source));
    }
}
