using Lotka.Data.Cells;
using Lotka.Data.Counts;
using Lotka.Data.Numbers;
using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <summary>Reads one column of measurements, which may be fractions, negative or missing.</summary>
internal sealed class MeasuredNumbers
{
    private readonly NumberStyle style;

    /// <param name="wholes">Whether they are counts, among which 1.234 is 1234. Otherwise it is a fraction.</param>
    public MeasuredNumbers(List<Entry> entries, DecimalMark? mark, bool wholes = false)
    {
        var seen = new NumberStyle(entries.Select(Bare), mark);
        bool commas = seen.Shows(',')
            || (!seen.Shows('.') && entries[0].Table.Grid.Separator == ';' && seen.TwoWay?.Contains(',') == true);
        style = wholes ? seen : new NumberStyle([], mark ?? (commas ? DecimalMark.Comma : DecimalMark.Point));
    }

    /// <summary>Null for an empty cell or a mark for missing.</summary>
    public double? Read(Entry entry) => CellKinds.Of(entry.Cell) <= CellKind.Mark ? null : style.Read(Bare(entry))
        ?? throw new InputException($"{entry.Place}: {Phrase.Quote(entry.Cell)} is not a number. "
            + "Correct it, or leave the cell empty if it is unknown.");

    private static string Bare(Entry entry) => entry.Cell.TrimEnd('%', ' ');
}
