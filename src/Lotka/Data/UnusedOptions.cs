using Lotka.Data.Cells;
using Lotka.Data.Numbers;

namespace Lotka.Data;

/// <summary>Gives a note for each option that was given and that no stage used.</summary>
internal static class UnusedOptions
{
    private const string NotForWeather = "it is for cases, not weather";
    private static readonly string[] OnlyForCases = ["period", "missing", "dash", "cumulative", "sum"];

    /// <param name="covered">The days from the file's first period to its last.</param>
    public static List<string> Of(ReadOptions options, Notes notes, List<Grid> grids, Period covered,
        bool isClimate = false)
    {
        List<string> unused = [];
        void Check(string key, bool mayBeUnused, string why, string? value = null)
        {
            bool isMisplaced = isClimate && OnlyForCases.Contains(key);
            if (mayBeUnused && (isMisplaced || !notes.Used.Contains(key)))
                unused.Add($"{Advice.Setting(key, value)} was not used: {(isMisplaced ? NotForWeather : why)}.");
        }
        Check("date", options.Date is not null, "the file states its own periods");
        Check("region_column", options.RegionColumn is not null, "the file is one series");
        Check("region", options.Region is not null, "the file is one series");
        if (options.Year is not null)
            Check("year", mayBeUnused: true, "the file gives its own years. "
                + $"{Advice.Setting("from")} and {Advice.Setting("to")} choose a part of it");
        Check("year_start", options.YearStart is not null, "each of the file's periods has its calendar year");
        Check("from", options.From < covered.Start, $"the counts start later, on {Wording.Date(covered.Start)}");
        Check("to", options.To > covered.End, $"the counts end earlier, on {Wording.Date(covered.End)}");
        Check("exclude", isClimate && options.Exclude.Count > 0, NotForWeather);
        Check("weeks", options.Weeks is not null, "there are no weeks to place");
        Check("date_order", options.DateOrder is not null, "no date is written like 01/02/2024");
        Check("period", options.Period is not null, "the counts already have that period");
        Check("missing", options.MissingIsZero, "no period is missing", "zero");
        Check("dash", options.DashIsZero is not null, "no count is a dash");
        Check("cumulative", options.Cumulative == true, "each row is one case");
        Check("cumulative", options.Cumulative == false, "the counts do not look like running totals", "false");
        Check("decimal", options.DecimalMark is not null && !grids.Exists(HasMarks),
            "no number in the file has a point or a comma");
        Check("encoding", options.Encoding is not null && grids[0].Sheet is not null, "a workbook states its own");
        Check("sheet", options.Sheet is not null && grids[0].Sheet is null, "this is a text file, not a workbook");
        Check("sum", options.SumRepeats, "no rows repeat a period and region");
        return unused;
    }

    private static bool HasMarks(Grid grid) => Enumerable.Range(0, grid.Rows).SelectMany(grid.Row)
        .Any(cell => cell.AsSpan().ContainsAny('.', ',') && NumberText.IsNumber(cell.TrimEnd('%', ' ')));
}
