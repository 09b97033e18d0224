using Lotka.Data.Counts;

namespace Lotka.Data.Series;

/// <summary>The other columns of the rows that a series' counts came from.</summary>
/// <param name="rows">The entries that were counted, each with the day number on which its period starts.</param>
internal sealed class RowColumns(IEnumerable<(int Start, Entry Entry)> rows, PeriodKind kind, DecimalMark? mark)
    : IColumns
{
    // Where a row holds several periods, or is one case, its other cells belong to no period.
    private readonly Lazy<(int Start, Entry Entry)[]> own = new(() => rows.Where(row => row.Entry.Tally == 0)
        .DistinctBy(row => (row.Start, row.Entry.Table, row.Entry.Row)).ToArray() is var all
        && all.DistinctBy(row => (row.Entry.Table, row.Entry.Row)).Count() == all.Length ? all : []);

    // Of two columns that were added up, either may be wanted alone, as the imported cases are.
    public IReadOnlyList<string> Names => field ??= [.. own.Value.DistinctBy(row => row.Entry.Table).SelectMany(row =>
        row.Entry.Table.Columns.Where(column =>
            column is { IsNumeric: true, Sample.Count: > 0 } && (column.Index != row.Entry.Column
            || rows.Any(other => other.Entry.Table == row.Entry.Table && other.Entry.Column != column.Index))))
        .Select(column => column.Name).Distinct()];

    public Measurements Read(string name, bool adds)
    {
        var cells = own.Value.SelectMany(row => row.Entry.Table.Columns.Where(column => column.Name == name)
            .Select(column => (row.Start, Entry: row.Entry.Beside(column)))).ToArray();
        var numbers = new MeasuredNumbers([.. cells.Select(cell => cell.Entry)], mark, wholes: adds);
        var byStart = cells.ToLookup(cell => cell.Start, cell => numbers.Read(cell.Entry));
        var periods = Period.RunOfDayNumbers(kind, cells.Min(cell => cell.Start), cells.Max(cell => cell.Start));

        // Sorted, so that the order of the file's rows cannot change the last digit.
        return new Measurements(name, periods, periods.ConvertAll(period =>
            byStart[period.Start.DayNumber].OfType<double>().Order().ToArray() is [var least, ..] known
                ? adds ? known.Sum() : least == known[^1] ? least : known.Average()
                : (double?)null));
    }
}
