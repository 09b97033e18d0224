using Lotka.Data.Cells;
using Lotka.Data.Numbers;

namespace Lotka.Data;

/// <summary>Gives a note for each reading flag that was given and that no stage used.</summary>
internal static class UnusedOptions
{
    private const ReadOption OnlyForCases =
        ReadOption.Exclude | ReadOption.Period | ReadOption.Missing | ReadOption.Dash | ReadOption.Cumulative
            | ReadOption.Sum;

    /// <param name="covered">The days from the file's first period to its last.</param>
    public static List<string> Of(ReadOptions options, Notes notes, List<Grid> grids, Period covered,
        bool isClimate = false)
    {
        var used = notes.Used
            | (grids[0].Sheet is null ? ReadOption.Encoding : ReadOption.Sheet)
            | (options.DecimalMark is not null && grids.Exists(HasMarks) ? ReadOption.Decimal : ReadOption.None)
            | (options.From >= covered.Start ? ReadOption.From : ReadOption.None)
            | (options.To <= covered.End ? ReadOption.To : ReadOption.None);
        used &= isClimate ? ~OnlyForCases : ~ReadOption.None;
        (ReadOption Flag, bool IsGiven, string Name, string Why)[] all =
        [
            (ReadOption.Date, options.Date is not null, "--date", "the file states its own periods"),
            (ReadOption.RegionColumn, options.RegionColumn is not null, "--region-column", "the file is one series"),
            (ReadOption.Region, options.Region is not null, "--region", "the file is one series"),
            (ReadOption.Year, options.Year is not null, "--year",
                "the file gives its own years. --from and --to choose a part of it"),
            (ReadOption.YearStart, options.YearStart is not null, "--year-start",
                "each of the file's periods has its calendar year"),
            (ReadOption.From, options.From is not null, "--from",
                $"the counts start later, on {Wording.Date(covered.Start)}"),
            (ReadOption.To, options.To is not null, "--to", $"the counts end earlier, on {Wording.Date(covered.End)}"),
            (ReadOption.Exclude, options.Exclude.Count > 0, "--exclude", "it matches no period"),
            (ReadOption.Weeks, options.Weeks is not null, "--weeks", "there are no weeks to place"),
            (ReadOption.DateOrder, options.DateOrder is not null, "--date-order", "no date is written like 01/02/2024"),
            (ReadOption.Period, options.Period is not null, "--period", "the counts already have that period"),
            (ReadOption.Missing, options.MissingIsZero, "--missing zero", "no period is missing"),
            (ReadOption.Dash, options.DashIsZero is not null, "--dash", "no count is a dash"),
            (ReadOption.Cumulative, options.Cumulative == true, "--cumulative", "each row is one case"),
            (ReadOption.Cumulative, options.Cumulative == false, "--not-cumulative",
                "the counts do not look like running totals"),
            (ReadOption.Decimal, options.DecimalMark is not null, "--decimal",
                "no number in the file has a point or a comma"),
            (ReadOption.Encoding, options.Encoding is not null, "--encoding", "a workbook states its own"),
            (ReadOption.Sheet, options.Sheet is not null, "--sheet", "this is a text file, not a workbook"),
            (ReadOption.Sum, options.SumRepeats, "--sum", "no rows repeat a period and region"),
        ];
        string Why(ReadOption flag, string why) =>
            isClimate && OnlyForCases.HasFlag(flag) ? "it is for cases, not weather" : why;
        return [.. all.Where(row => row.IsGiven && !used.HasFlag(row.Flag))
            .Select(row => $"{row.Name} was not used: {Why(row.Flag, row.Why)}.")];
    }

    private static bool HasMarks(Grid grid) => Enumerable.Range(0, grid.Rows).SelectMany(grid.Row)
        .Any(cell => cell.AsSpan().ContainsAny('.', ',') && NumberText.IsNumber(cell.TrimEnd('%', ' ')));
}
