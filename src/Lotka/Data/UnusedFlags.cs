using Lotka.Data.Cells;
using Lotka.Data.Numbers;

namespace Lotka.Data;

/// <summary>Gives a note for each reading flag that was given and that no stage used.</summary>
internal static class UnusedFlags
{
    private const ReadFlags OnlyForCases =
        ReadFlags.Exclude | ReadFlags.Period | ReadFlags.Missing | ReadFlags.Dash | ReadFlags.Cumulative
            | ReadFlags.Sum;

    /// <param name="covered">The days from the file's first period to its last.</param>
    public static List<string> Of(ReadOptions options, Notes notes, List<Grid> grids, Period covered,
        bool isClimate = false)
    {
        var used = notes.Used
            | (grids[0].Sheet is null ? ReadFlags.Encoding : ReadFlags.Sheet)
            | (options.DecimalMark is not null && grids.Exists(HasMarks) ? ReadFlags.Decimal : ReadFlags.None)
            | (options.From >= covered.Start ? ReadFlags.From : ReadFlags.None)
            | (options.To <= covered.End ? ReadFlags.To : ReadFlags.None);
        used &= isClimate ? ~OnlyForCases : ~ReadFlags.None;
        (ReadFlags Flag, bool IsGiven, string Name, string Why)[] all =
        [
            (ReadFlags.Date, options.Date is not null, "--date", "the file states its own periods"),
            (ReadFlags.RegionColumn, options.RegionColumn is not null, "--region-column", "the file is one series"),
            (ReadFlags.Region, options.Region is not null, "--region", "the file is one series"),
            (ReadFlags.Year, options.Year is not null, "--year",
                "the file gives its own years. --from and --to choose a part of it"),
            (ReadFlags.YearStart, options.YearStart is not null, "--year-start",
                "each of the file's periods has its calendar year"),
            (ReadFlags.From, options.From is not null, "--from",
                $"the counts start later, on {Wording.Date(covered.Start)}"),
            (ReadFlags.To, options.To is not null, "--to", $"the counts end earlier, on {Wording.Date(covered.End)}"),
            (ReadFlags.Exclude, options.Exclude.Count > 0, "--exclude", "it matches no period"),
            (ReadFlags.Weeks, options.Weeks is not null, "--weeks", "there are no weeks to place"),
            (ReadFlags.DateOrder, options.DateOrder is not null, "--date-order", "no date is written like 01/02/2024"),
            (ReadFlags.Period, options.Period is not null, "--period", "the counts already have that period"),
            (ReadFlags.Missing, options.MissingIsZero, "--missing zero", "no period is missing"),
            (ReadFlags.Dash, options.DashIsZero is not null, "--dash", "no count is a dash"),
            (ReadFlags.Cumulative, options.Cumulative == true, "--cumulative", "each row is one case"),
            (ReadFlags.Cumulative, options.Cumulative == false, "--not-cumulative",
                "the counts do not look like running totals"),
            (ReadFlags.Decimal, options.DecimalMark is not null, "--decimal",
                "no number in the file has a point or a comma"),
            (ReadFlags.Encoding, options.Encoding is not null, "--encoding", "a workbook states its own"),
            (ReadFlags.Sheet, options.Sheet is not null, "--sheet", "this is a text file, not a workbook"),
            (ReadFlags.Sum, options.SumRepeats, "--sum", "no rows repeat a period and region"),
        ];
        string Why(ReadFlags flag, string why) =>
            isClimate && OnlyForCases.HasFlag(flag) ? "it is for cases, not weather" : why;
        return [.. all.Where(row => row.IsGiven && !used.HasFlag(row.Flag))
            .Select(row => $"{row.Name} was not used: {Why(row.Flag, row.Why)}.")];
    }

    private static bool HasMarks(Grid grid) => Enumerable.Range(0, grid.Rows).SelectMany(grid.Row)
        .Any(cell => cell.AsSpan().ContainsAny('.', ',') && NumberText.IsNumber(cell.TrimEnd('%', ' ')));
}
