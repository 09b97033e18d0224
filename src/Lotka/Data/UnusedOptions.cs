using Lotka.Data.Cells;
using Lotka.Data.Numbers;

namespace Lotka.Data;

/// <summary>Gives a note for each option that was given and that no stage used.</summary>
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
        List<string> unused = [];
        void Check(ReadOption option, bool isGiven, string key, string why, string? value = null)
        {
            if (isGiven && !used.HasFlag(option))
                unused.Add($"{Advice.Setting(key, value)} was not used: "
                    + $"{(isClimate && OnlyForCases.HasFlag(option) ? "it is for cases, not weather" : why)}.");
        }
        Check(ReadOption.Date, options.Date is not null, "date", "the file states its own periods");
        Check(ReadOption.RegionColumn, options.RegionColumn is not null, "region_column", "the file is one series");
        Check(ReadOption.Region, options.Region is not null, "region", "the file is one series");
        if (options.Year is not null)
            Check(ReadOption.Year, isGiven: true, "year", "the file gives its own years. "
                + $"{Advice.Setting("from")} and {Advice.Setting("to")} choose a part of it");
        Check(ReadOption.YearStart, options.YearStart is not null, "year_start",
            "each of the file's periods has its calendar year");
        Check(ReadOption.From, options.From is not null, "from",
            $"the counts start later, on {Wording.Date(covered.Start)}");
        Check(ReadOption.To, options.To is not null, "to", $"the counts end earlier, on {Wording.Date(covered.End)}");
        Check(ReadOption.Exclude, options.Exclude.Count > 0, "exclude", "it matches no period");
        Check(ReadOption.Weeks, options.Weeks is not null, "weeks", "there are no weeks to place");
        Check(ReadOption.DateOrder, options.DateOrder is not null, "date_order", "no date is written like 01/02/2024");
        Check(ReadOption.Period, options.Period is not null, "period", "the counts already have that period");
        Check(ReadOption.Missing, options.MissingIsZero, "missing", "no period is missing", value: "zero");
        Check(ReadOption.Dash, options.DashIsZero is not null, "dash", "no count is a dash");
        Check(ReadOption.Cumulative, options.Cumulative == true, "cumulative", "each row is one case");
        Check(ReadOption.Cumulative, options.Cumulative == false, "cumulative",
            "the counts do not look like running totals", value: "false");
        Check(ReadOption.Decimal, options.DecimalMark is not null, "decimal",
            "no number in the file has a point or a comma");
        Check(ReadOption.Encoding, options.Encoding is not null, "encoding", "a workbook states its own");
        Check(ReadOption.Sheet, options.Sheet is not null, "sheet", "this is a text file, not a workbook");
        Check(ReadOption.Sum, options.SumRepeats, "sum", "no rows repeat a period and region");
        return unused;
    }

    private static bool HasMarks(Grid grid) => Enumerable.Range(0, grid.Rows).SelectMany(grid.Row)
        .Any(cell => cell.AsSpan().ContainsAny('.', ',') && NumberText.IsNumber(cell.TrimEnd('%', ' ')));
}
