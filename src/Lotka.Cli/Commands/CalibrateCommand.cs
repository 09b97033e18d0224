using System.CommandLine;
using Lotka.Checking;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Cli;

internal sealed class CalibrateCommand(Terminal terminal)
{
    private readonly Argument<string?> source = new("FILE")
    {
        Description = "A case file, settings file or fit folder, whose periods, start and settings are used. "
            + "Default: four years of months, from 5 cases a day among a million people.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Flag<long?> runs = Flags.Whole("--runs", $"The series to simulate and fit. Default: {Calibration.UsualRuns}."),
        periods = Flags.Whole("--periods", "With no FILE: the length of a series, in months or in what --period names.");
    private readonly Flag<double?> casesPerDay = Flags.Number("--cases-per-day", "X", "With no FILE: the cases a day at the start.");
    private readonly SettingFlags<FitSettings> choices = new();
    private readonly SettingFlags<ReadOptions> reading = new();
    private readonly Option<bool> json = Flags.Json();

    public static Command Create(Terminal terminal) => new CalibrateCommand(terminal).Build();

    private Verb Build()
    {
        var command = new Verb("calibrate", "Check that a fit's intervals are honest, on series simulated from its own prior.",
            "lotka calibrate", "lotka calibrate --model my.model --periods 36 --runs 100", "lotka calibrate fits/cases")
        {
            source, runs.Option, periods.Option, casesPerDay.Option, json,
        };
        choices.AddTo(command);
        reading.AddTo(command);
        command.SetAction(parsed =>
        {
            var design = parsed.GetValue(source) is { } path ? PlanOf(parsed, path) : PlanOf(parsed);
            terminal.Notes(design.Notes);
            var idle = new IdleFlags(terminal, parsed);
            idle.NoteTransmission(design.Problem.Model);
            idle.NoteUsualValues(design.Settings);
            var calibration = Run(design, Flags.Small(runs.Read(parsed)) ?? Calibration.UsualRuns);
            terminal.Warnings(CalibrationTable.Warnings(calibration));
            if (parsed.GetValue(json))
                terminal.Json(CalibrationJson.Of(calibration));
            else
                CalibrationTable.Print(terminal, calibration);
            return calibration.Passed ? ExitCode.Done : ExitCode.NotConverged;
        });
        return command;
    }

    private Calibration Run(FitPlan design, int count)
    {
        using var interruption = new Interruption();
        var workers = Workers.Of(design.Settings.Threads, interruption.Token);
        return terminal.Interactive
            ? ProgressBar.Show(terminal, progress => Calibration.Run(design, count, workers, progress))
            : Calibration.Run(design, count, workers, LogEveryTenth);
    }

    // A log has no progress bar, and the run takes minutes.
    private void LogEveryTenth(RunProgress progress)
    {
        if (progress is { Done: > 0, Left: > 0 } && progress.Done % Math.Max(10, (progress.Done + progress.Left) / 10) == 0)
            terminal.Note($"{progress.Activity}.");
    }

    private FitPlan PlanOf(ParseResult parsed)
    {
        var options = reading.Read(parsed);
        if (options != new ReadOptions { Period = options.Period })
            throw new InputException("A flag says how to read a case file, but no FILE is given. Add the file, or leave out the flag.");
        return new CalibrationDesign(options.Period, Flags.Small(periods.Read(parsed)), casesPerDay.Read(parsed))
            .Plan(choices.Read(parsed));
    }

    private FitPlan PlanOf(ParseResult parsed, string path)
    {
        if (Array.Find([periods.Option, casesPerDay.Option], option => parsed.GetValue(option) is not null) is { } stray)
            throw new InputException($"{stray.Name} does not apply to {path}, which has its own periods and start. "
                + "Leave out one of them, or take part of the file with --from and --to.");
        if (Directory.Exists(path) && !FitFolder.HoldsFit(path))
            throw new InputException($"{path} holds no fit. Give a folder that lotka fit wrote, a settings file or a case file.");
        var saved = Directory.Exists(path) ? FitFolder.SettingsOf(path)
            : SettingsFile.IsNameOfOne(path) ? SettingsFile.Read(path)
            : null;
        var series = saved?.ReadSeries(reading.Read(parsed, saved.Reading)) ?? CaseSeries.Read(path, reading.Read(parsed));
        return new FitPlan(series, choices.Read(parsed, saved?.Settings));
    }
}
