using System.CommandLine;
using Lotka.Analysis;
using Lotka.Files;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Reports;
using Lotka.Solvers;

namespace Lotka.Cli;

internal sealed class SimulateCommand(Terminal terminal)
{
    private readonly Argument<string> source = Flags.Required("MODEL",
        "A name from the catalogue, a model file, or the settings (.toml) of a synthetic case series.");
    private readonly Option<string> output =
        Flags.Out("FILE", "Draw the result in FILE.html, or write it to a file of any other name.");
    private readonly SettingFlags<SimulationSettings> settings = new();
    private readonly SettingFlags<RunContext> running = new();
    private readonly SettingFlags<FitSettings> set = new("set");
    private readonly Option<bool> json = Flags.Json();

    public static Verb Create(Terminal terminal) => new SimulateCommand(terminal).Build();

    private Verb Build()
    {
        var command = new Verb("simulate", "Solve a model, or make a synthetic case series. Prints CSV.",
            "lotka simulate ross --days 730 --out ross.html", "lotka simulate sir --days 100 --stochastic --runs 20")
        {
            source, set, settings, running, output, json,
        };
        settings["start"].AllowMultipleArgumentsPerToken = true;
        command.SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(source);
            var file = FileFor(parsed.GetValue(output), name);
            if (name.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
                Synthesise(parsed, name, file);
            else
                Solve(parsed, Model.Load(name).With(set.Read(parsed).Set), file);
        });
        return command;
    }

    // The model may extend a file of that name.
    private static OutputFile? FileFor(string? path, string input) =>
        path is null or "-" ? null
            : path.EndsWith(".model", StringComparison.OrdinalIgnoreCase)
                ? throw new InputException($"--out {path}: a model file is never written over. "
                    + "Give a name that ends in .csv or .html.")
            : new OutputFile(path, input);

    private void Solve(ParseResult parsed, Model model, OutputFile? file)
    {
        // What is told before the first run ends is a note, which may say that the wait will be long.
        List<string> told = [];
        void Tell(RunProgress step)
        {
            if (step.Done > 0)
                return;
            told.Add(step.Activity);
            terminal.Notes([step.Activity]);
        }

        var result = model.Simulate(settings.Read(parsed), running.Read(parsed) with { Progress = Tell });
        bool isPage = file is { IsPage: true };
        if (isPage)
            file!.Write(result.ToHtml(Flags.CommandLine(parsed)));
        if (!isPage || parsed.GetValue(json))
            Print(parsed.GetValue(json) ? result.WriteJson : result.WriteCsv, isPage ? null : file);
        terminal.Notes(result.Notes.Except(told));
        terminal.Warnings(result.Warnings);
        if (file is not null)
            terminal.Note($"Wrote {parsed.GetValue(output)}");
    }

    private void Synthesise(ParseResult parsed, string path, OutputFile? file)
    {
        var given = Setting.Of<SimulationSettings>().Select(setting => settings[setting.Key])
            .Where(option => parsed.GetResult(option) is { Implicit: false }).ToList();
        if (given.Find(option => option != settings["seed"]) is { } stray)
            throw new InputException($"{stray.Name} does not apply to {path}, which has its own dates and start. "
                + "Change them there.");
        if (file is { IsPage: true })
            throw new InputException($"--out {parsed.GetValue(output)}: a case series has no page. "
                + "Give a name that ends in .csv.");
        var recipe = SyntheticSeries.Read(path);
        long seed = settings.Read(parsed, new() { Seed = recipe.Seed }).Seed;
        recipe = recipe with { Model = recipe.Model.With(set.Read(parsed).Set), Seed = seed };
        Print(parsed.GetValue(json) ? recipe.WriteJson : recipe.WriteCsv, file);
        terminal.Notes(recipe.Notes);
        terminal.Note($"This series is synthetic: it is simulated from {recipe.Model.Name}, not observed.");
    }

    private void Print(Action<TextWriter> write, OutputFile? file)
    {
        if (file is null)
            write(terminal.Out);
        else
            file.Write(write);
    }
}
