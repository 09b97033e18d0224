using System.CommandLine;
using Lotka.Analysis;
using Lotka.Files;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Reports.Pages;
using Lotka.Results;
using Lotka.Solvers;
using Lotka.Storage;

namespace Lotka.Cli;

internal sealed class SimulateCommand(Terminal terminal)
{
    private readonly Argument<string> source = new("MODEL")
    {
        Description = "A name from the catalogue, a model file, or the settings (.toml) of a synthetic case series.",
    };

    private readonly Option<string> output = new("--out")
    {
        HelpName = "FILE",
        Description = "Draw the result in FILE.html, or write it to a file of any other name.",
    };

    private readonly CourseOptions course = new();
    private readonly ChanceOptions chance = new();
    private readonly Assignments set = Flags.Set();
    private readonly Flag<long?> seed = Flags.Seed();
    private readonly Option<bool> json = Flags.Json();

    public static Command Create(Terminal terminal) => new SimulateCommand(terminal).Build();

    private Verb Build()
    {
        var command = new Verb("simulate", "Solve a model, or make a synthetic case series. Prints CSV.",
            "lotka simulate ross --days 730 --out ross.html", "lotka simulate sir --days 100 --stochastic --runs 20") { source };
        foreach (var option in (Option[])[.. course.All, set.Option, .. chance.All, seed.Option, chance.Threads.Option, output, json])
            command.Options.Add(option);
        command.SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(source);
            var file = FileFor(parsed.GetValue(output), name);
            if (SettingsFile.IsNameOfOne(name))
                Synthesise(parsed, name, file);
            else
                Solve(parsed, course.WithEvents(parsed, Model.Load(name).With(set.Read(parsed))), file);
        });
        return command;
    }

    // The model may extend a file of that name.
    private static OutputFile? FileFor(string? path, string input) =>
        path is null or "-" ? null
        : path.EndsWith(".model", StringComparison.OrdinalIgnoreCase)
            ? throw new InputException($"--out {path}: a model file is never written over. Give a name that ends in .csv or .html.")
            : new OutputFile(path, input);

    private void Solve(ParseResult parsed, Model model, OutputFile? file)
    {
        var (settings, workers) = (chance.Read(parsed, seed.Read(parsed) ?? 1), chance.Workers(parsed));
        var (recorder, start) = (course.Recorder(parsed, model, settings?.Runs ?? 1), course.Start(parsed, model));
        string[] warnings = [.. ModelWarnings.Of(model)];
        var result = settings is null ? Trajectories.Solve(recorder, start) : Run(new Ensemble(recorder, start, settings), workers);
        if (file is { IsPage: true })
            file.Write(writer => writer.Write(SimulationPage.Of(result, warnings, Flags.CommandLine(parsed))));
        if (file is not { IsPage: true } || parsed.GetValue(json))
            Print(parsed.GetValue(json) ? result.Rows.WriteJson : result.Rows.WriteCsv, file is { IsPage: true } ? null : file);
        NoteIdle(new IdleFlags(terminal, parsed), model, recorder.Days[^1]);
        terminal.Warnings(warnings);
        if (file is not null)
            terminal.Note($"Wrote {parsed.GetValue(output)}");
    }

    private void NoteIdle(IdleFlags idle, Model model, double lastDay)
    {
        var changes = model.Initial.Concat(model.Events.SelectMany(timed => timed.Changes)).Select(line => line.Value);
        terminal.Notes(model.UnusedValues([.. model.OutputFormulas, .. changes, .. model.Events.Select(timed => timed.Day)]));
        idle.Say($"the simulation ends on day {Wording.Exact(lastDay)}", Timetable.Of(model)
            .Where(entry => entry.Day > lastDay && entry.Event.Place.File == CourseOptions.EventFlag)
            .Select(entry => $"{CourseOptions.EventFlag} {Wording.Exact(entry.Day)}").Distinct());
    }

    private Trajectories Run(Ensemble ensemble, Numerics.Workers workers)
    {
        terminal.Notes(ensemble.Notes);
        return ensemble.Run(workers);
    }

    private void Synthesise(ParseResult parsed, string path, OutputFile? file)
    {
        if (course.All.Concat(chance.All).FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray)
            throw new InputException($"{stray.Name} does not apply to {path}, which has its own dates and start. Change them there.");
        if (file is { IsPage: true })
            throw new InputException($"--out {parsed.GetValue(output)}: a case series has no page. Give a name that ends in .csv.");
        var recipe = SyntheticSeries.Read(path);
        recipe = recipe with { Model = recipe.Model.With(set.Read(parsed)), Seed = seed.Read(parsed) ?? recipe.Seed };
        Print(parsed.GetValue(json) ? recipe.WriteJson : recipe.WriteCsv, file);
        new IdleFlags(terminal, parsed).NoteFittedValues(recipe.Model);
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
