using Lotka.Data;
using Lotka.Files;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Storage;

/// <summary>Opens a fit's folder, once its inputs are found to be those that made its results.</summary>
internal sealed class SavedFit
{
    // That release takes a fingerprint for the user's own file, and so keeps it when it replaces the fit.
    private const string WithoutFingerprints = "0.1.0";

    private readonly FolderFaults faults;
    private readonly Fingerprint? fingerprint;
    private readonly FitInput saved;

    /// <summary>Checks the model and the settings, if the folder has a fingerprint.</summary>
    /// <exception cref="InputException">They were changed, or cannot be read.</exception>
    public SavedFit(string folder)
    {
        faults = new FolderFaults(folder);
        var toml = FitInput.Toml(faults[FitFolder.Settings]);
        fingerprint = toml.Text("lotka") == WithoutFingerprints ? null : Fingerprint.Read(faults);
        fingerprint?.CheckModel();
        saved = FitInput.Of(toml);
        if ((fingerprint is null ? null : ChangedSetting(fingerprint)) is { } changed)
            throw faults.Changed(changed, FitFolder.Settings);
        if (Foreign() is { } foreign)
            throw faults.Changed(foreign, FitFolder.Settings);
    }

    /// <summary>Checks the series too, if the folder has a fingerprint.</summary>
    /// <exception cref="InputException">An input was changed.</exception>
    public void CheckInputs()
    {
        if (fingerprint is not null)
            _ = Series(fingerprint);
    }

    /// <exception cref="InputException">A file was changed, or is damaged.</exception>
    public FitResult Open()
    {
        var summary =
            faults.Reading(FitFolder.Summary, () => SummaryJson.Read(TextFile.Read(faults[FitFolder.Summary])));
        if (fingerprint is null)
            return new ResultCheck(faults, saved, summary).Open();
        var series = Series(fingerprint);
        var asked = fingerprint.Asked with { Model = saved.Settings.Model };
        var used = fingerprint.Used(asked);
        var fitted = faults.Reading(FitFolder.FittedFile, () => Fitted(fingerprint, series, used));
        var fit = faults.Reading(FitFolder.Summary,
            () => summary.Result(series, used, asked, fitted, own => Model(fingerprint, own)));
        fingerprint.CheckResult(FitFolder.Summary, Fingerprint.Estimates(fit));
        return fit;
    }

    private string? ChangedSetting(Fingerprint recorded) => SettingsToml.Difference(recorded.Asked, saved.Settings)
        ?? (saved.Settings.Model is null || recorded.IsOf(saved.Settings.Model) ? null : "it names another model");

    // What no fit.toml that Lotka wrote has, or lacks.
    private string? Foreign() =>
        saved.Settings.Model is null ? $"it lacks {TomlLine.Of("model", FitFolder.ModelFile)}"
        : Path.GetFullPath(saved.DataFile) != Path.GetFullPath(faults[FitFolder.DataFile])
            ? $"it lacks {TomlLine.Of("data", FitFolder.DataFile)}"
        : saved.ReadingKeys is [var key, ..] ? $"it sets {key}, and the fit did not"
        : saved.Settings.Climate is not null ? "it sets climate, and the fit did not"
        : saved.Source is null ? "it ends before its [source] table, as if it was cut off"
        : null;

    private CaseSeries Series(Fingerprint recorded)
    {
        PeriodTable? Table(string file) => faults.Reading(file, () => recorded.Unchanged(file));
        return saved.Completed(Table(FitFolder.DataFile)!.Series(), Table(StoredInputs.ColumnsFile)?.Columns());
    }

    private FittedPeriod[] Fitted(Fingerprint recorded, CaseSeries series, FitSettings settings)
    {
        var part = settings.Window is { } window ? series.Within(window)! : series;
        var table = new PeriodTable(SavedTable.Read(faults[FitFolder.FittedFile]), part.Span);
        var fitted = FittedTable.Of(table);
        if (!fitted.Select(period => period.Period).SequenceEqual(part.Observations.Select(seen => seen.Period)))
            throw new FormatException($"it covers {table.Span}, and the fit {part.Span}");
        foreach (var (row, _) in fitted.Zip(part.Observations).Where(pair => pair.First.Cases != pair.Second.Cases))
            throw new FormatException($"its count for {Wording.Date(row.Period.Start)} is not the fit's");
        recorded.CheckResult(FitFolder.FittedFile, table.Numbers(FittedTable.Mean).OfType<SavedNumber>());
        return fitted;
    }

    private FittedModel Model(Fingerprint recorded, FitResult fit)
    {
        if (fit.Solver is not { } solver)
            return new SolutionCheck(faults, fit, fit.Settings.Population).Run().Model();
        var problem = new FitPlan(fit.Series, fit.Settings).Problem;
        var grid = TimeGrid.WithSteps(problem.Series, solver.StepsPerPeriod);
        if (solver.Point is { } point)
            return faults.Reading(FitFolder.Summary, () => SavedDraws.OfPoint(point, problem, grid));
        var draws = new SavedDraws(faults, fit, problem, grid);
        for (int file = 0; file < DrawTable.Files; file++)
            recorded.CheckResult(FitFolder.DrawFile(file), draws.Rows(file).SelectMany(row => row));
        return draws.Model();
    }
}
