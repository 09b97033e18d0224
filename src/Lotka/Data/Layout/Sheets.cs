using Lotka.Data.Cells;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>
/// Chooses the tables to read: those of the only sheet with any, or of all sheets when there is one a year.
/// </summary>
internal static class Sheets
{
    public static List<TimeLayout> Layouts(List<Grid> grids, ReadOptions options, Notes notes)
    {
        var sheets = grids.ConvertAll(grid => SideBySide.Tables(grid, notes)).FindAll(tables => tables.Count > 0);
        if (sheets.Count == 0)
        {
            throw new InputException($"{grids[0].Place(0, 0)}: "
                + $"found {Phrase.Quote(string.Join(' ', grids[0].Row(0)).Trim())}, but no data under it. "
                + "Give a table with a row or a column for each period.");
        }
        var chosen = sheets.Count == 1 ? sheets : Choose(sheets, notes);
        if (chosen.Count < grids.Count)
            notes.Add($"Only the {(chosen.Count == 1 ? "sheet" : "sheets")} {Phrase.List(chosen.Select(NameOf))} had "
                + $"a table to read. {Advice.Setting("sheet")} chooses another.");
        List<Table> tables = [.. chosen.SelectMany(sheet => sheet)];
        if (tables.Count > chosen.Count)
            notes.Add($"The file has {tables.Count} tables, which were read together.");
        return tables.ConvertAll(table => new TimeLayout(table, tables.Count > 1, options, notes));
    }

    private static List<List<Table>> Choose(List<List<Table>> sheets, Notes notes)
    {
        var dated = sheets.FindAll(tables => TimeLayout.HasPeriods(tables[0]));
        if (dated.Count <= 1)
            return dated.Count == 1 ? dated : [sheets[0]];
        var yearly = dated.FindAll(tables => YearOf(tables[0]) is not null);
        bool oneAYear = yearly.Count > 1 && yearly.Count * 2 > dated.Count
            && yearly.DistinctBy(tables => YearOf(tables[0])).Count() == yearly.Count
            && yearly.DistinctBy(tables => string.Concat(Names.Key(NameOf(tables)).Where(char.IsLetter))).Count() == 1;
        if (!oneAYear)
            throw new InputException($"{dated[0][0].Grid.File}: several sheets have a table. "
                + $"Choose one with {Advice.Setting("sheet")}: {Phrase.List(dated.Select(NameOf), 60)}.");
        notes.Add($"The workbook has one sheet a year, and these {yearly.Count} were joined. "
            + $"{Advice.Setting("sheet")} reads one alone.");
        return [.. yearly.OrderBy(tables => YearOf(tables[0]))];
    }

    private static string NameOf(List<Table> sheet) => sheet[0].Grid.Sheet!;

    private static int? YearOf(Table table) =>
        StatedYear.In(table.Grid.Sheet!) is [var named] ? named.Year
            : StatedYear.InTitles(table) is [var titled] ? titled.Year
            : null;
}
