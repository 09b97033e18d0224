using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Storage;

/// <summary>
/// Opens a folder that has no fingerprint, by checking its inputs against what its results say of them.
/// </summary>
internal sealed class ResultCheck(FolderFaults faults, FitInput saved, SummaryJson summary)
{
    private FitSettings Settings => saved.Settings;

    /// <exception cref="InputException">A file was changed, or is damaged.</exception>
    public FitResult Open()
    {
        var seasons = faults.Reading(FitFolder.Summary, Seasons);
        faults.Checking(FitFolder.Summary, CheckChoices);
        var near = faults.Reading(FitFolder.Summary, () => new Period(seasons[0].Span.Start, seasons[^1].Span.End));
        PeriodTable Table(string file) =>
            faults.Reading(file, () => new PeriodTable(SavedTable.Read(faults[file]), near));
        var (data, results) = (Table(FitFolder.DataFile), Table(FitFolder.FittedFile));
        var fitted = faults.Reading(FitFolder.FittedFile, () => FittedTable.Of(results));
        CheckCounts(data, results, seasons);

        var columns = File.Exists(faults[StoredInputs.ColumnsFile])
            ? faults.Reading(StoredInputs.ColumnsFile, Table(StoredInputs.ColumnsFile).Columns)
            : null;
        var series = saved.Completed(faults.Reading(FitFolder.DataFile, () => Series(data)), columns);
        FitResult Result(FitSettings used, Func<FittedModel> model) => faults.Reading(FitFolder.Summary, () =>
            summary.Result(series, used, Asked(series), fitted, _ => model()));

        var asStored = Result(Settings, () => throw new InvalidOperationException());
        var (plan, model) = new SolutionCheck(faults, asStored, summary.Population).Run();
        return Result(plan.Settings, model);
    }

    private static bool AddUp(PeriodTable table, (Period Span, long Cases)[] seasons)
    {
        var counts = table.Days.Zip(table.Counts()).ToArray();
        return Array.TrueForAll(seasons, season =>
            counts.Where(row => season.Span.Contains(row.First)).Sum(row => row.Second ?? 0) == season.Cases);
    }

    private (Period Span, long Cases)[] Seasons() => summary.Seasons is []
        ? throw new FormatException("its seasons are missing")
        : Array.ConvertAll(summary.Seasons, season => (new Period(season.Start, season.End), season.Cases));

    private void CheckChoices()
    {
        var (method, model) = (summary.Method, summary.Model);
        if (model != Settings.Model!.Name)
            throw faults.Changed($"its model is {Settings.Model.Name}, and the fit's was {model}", FitFolder.ModelFile);
        if (method != Wording.Word(Settings.Method))
            throw faults.Changed($"the fit had {TomlLine.Of("method", method)}", FitFolder.Settings);
        if (summary.Dynamics != Wording.Word(Settings.Dynamics))
            throw faults.Changed($"the fit had {TomlLine.Of("dynamics", summary.Dynamics)}", FitFolder.Settings);
        if (summary.Rates != Wording.Word(Settings.Rates))
            throw faults.Changed($"the fit had {TomlLine.Of("rates", summary.Rates)}", FitFolder.Settings);
        if (summary.Outbreak is not null && Settings.Transmission != Transmission.Constant)
            throw faults.Changed($"the fit had {TomlLine.Of("transmission", "constant")}", FitFolder.Settings);
    }

    // Where the two tables differ, the seasons' totals tell which is the fit's. An outbreak is part of a series.
    private void CheckCounts(PeriodTable data, PeriodTable results, (Period Span, long Cases)[] seasons)
    {
        bool isPart = Settings.Transmission == Transmission.Constant;
        try
        {
            data.MatchCounts(results, orMore: isPart);
        }
        catch (FormatException difference)
        {
            throw faults.Reading(FitFolder.DataFile, () => AddUp(data, seasons)) && !AddUp(results, seasons)
                ? faults.Damaged("its counts are not those that were fitted", FitFolder.FittedFile)
                : faults.Changed($"{difference.Message}, by {FitFolder.FittedFile}", FitFolder.DataFile);
        }
    }

    // The summary has the region and the population as they were before any spreadsheet saved them.
    private CaseSeries Series(PeriodTable data)
    {
        var (series, people) = (data.Series(), data.Numbers(PeriodTable.People));
        double? fitted = summary.Population;
        bool isFitted = fitted is not null && Array.TrueForAll(people, cell => cell?.Is(fitted.Value) == true);
        bool wasFitted = summary.Notes.Any(note =>
            note.EndsWith("the mean of the file's population column.", StringComparison.Ordinal));
        return wasFitted && !isFitted
            ? throw new FormatException($"its population was {Wording.Exact(fitted ?? 0)} in every row")
            : new CaseSeries(series)
            {
                Region = summary.Region,
                Population = isFitted ? fitted : series.Population,
            };
    }

    // Release 0.1.0 wrote a population that nobody had chosen as if it were a setting.
    private FitSettings Asked(CaseSeries series) =>
        Settings.PopulationByYear.Count > 0 || Settings.Population == (series.Population ?? PopulationSize.Unlimited)
            ? Settings with { Population = null }
            : Settings;
}
