using System.CommandLine;
using Lotka.Checking;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Storage;

namespace Lotka.Cli;

internal sealed class CalibrateCommand(Terminal terminal)
{
    private readonly Argument<string?> source = Flags.Optional("FILE",
        "A case file, settings file or fit folder, whose periods, start and settings are used. "
        + "Default: four years of months, from 5 cases a day among a million people.");
    private readonly SettingFlags<CalibrationSettings> design = new();
    private readonly SettingFlags<FitSettings> choices = new();
    private readonly SettingFlags<ReadOptions> reading = new();
    private readonly Option<bool> json = Flags.Json();

    public static Verb Create(Terminal terminal) => new CalibrateCommand(terminal).Build();

    private Verb Build()
    {
        var command = new Verb("calibrate",
            "Check that a fit's intervals are honest, on series simulated from its own prior.",
            "lotka calibrate", "lotka calibrate --model my.model --periods 36 --runs 100", "lotka calibrate fits/cases")
        {
            source, json, design, choices, reading,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var (cases, fit) = parsed.GetValue(source) is { } path ? Read(parsed, path) : (null, choices.Read(parsed));
        var settings = design.Read(parsed) with { Period = cases is null ? PeriodAlone(reading.Read(parsed)) : null };
        new IdleFlags(terminal, parsed).NoteUsualValues(fit);
        var result = ProgressBar.Run(terminal, new RunContext(), context =>
            Calibration.Run(cases, fit, settings, context), LogEveryTenth);
        terminal.Print(result, parsed.GetValue(json));
        return result.Passed ? ExitCode.Done : ExitCode.NotConverged;
    }

    // A log has no progress bar, and the run takes minutes.
    private void LogEveryTenth(RunProgress progress)
    {
        if (progress is { Done: > 0, Left: > 0 }
            && progress.Done % Math.Max(10, (progress.Done + progress.Left) / 10) == 0)
            terminal.Note($"{progress.Activity}.");
    }

    private static PeriodKind? PeriodAlone(ReadOptions options) =>
        options == new ReadOptions { Period = options.Period } ? options.Period : throw new InputException(
            "A flag says how to read a case file, but no FILE is given. Add the file, or leave out the flag.");

    private (CaseSeries?, FitSettings) Read(ParseResult parsed, string path)
    {
        var input = FitInput.Read(path);
        return (input.ReadSeries(reading.Read(parsed, input.Reading)), choices.Read(parsed, input.Settings));
    }
}
