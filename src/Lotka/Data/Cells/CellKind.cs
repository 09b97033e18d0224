using Lotka.Data.Numbers;
using Lotka.Data.Periods;

namespace Lotka.Data.Cells;

/// <summary>What a cell looks like, before anything is known of its column.</summary>
internal enum CellKind
{
    Empty,

    /// <summary>A dash, or a mark for missing.</summary>
    Mark,
    Number,
    Period,
    Text,
}

internal static class CellKinds
{
    public static CellKind Of(string cell) => cell.Length == 0 ? CellKind.Empty
        : Placeholders.IsMissing(cell) || Placeholders.IsDash(cell) ? CellKind.Mark
        : NumberText.IsNumber(cell) ? CellKind.Number
        : LabelParser.Parse(cell) is not null ? CellKind.Period
        : CellKind.Text;
}
