using Lotka.Data.Counts;
using Lotka.Data.Numbers;
using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <summary>Reads cells as counts, in the style that the file's counts share.</summary>
internal sealed class CountReader
{
    private readonly NumberStyle style;
    private readonly Notes notes;
    private readonly bool dashIsZero;
    private readonly string dashNote;

    public CountReader(CaseEntries entries, ReadOptions options, Notes notes)
    {
        this.notes = notes;
        HashSet<string> cells = entries.IsLineList ? [] : [.. entries.All.Select(entry => entry.Cell)];
        style = new NumberStyle(cells, options.DecimalMark);
        if (style.IsUnsettled)
            style = new NumberStyle(cells, MarkOfFile(entries.All.Find(entry => entry.Cell == style.TwoWay)!));
        if (style.TwoWay is { } twoWay && style.Read(twoWay) is { } value && NumberText.IsWhole(value))
            notes.Add($"Counts such as {Phrase.Quote(twoWay)} were read as {Wording.Exact(value)}. "
                + $"{Advice.Setting("decimal")} point|comma decides.");
        bool hasZeros = cells.Any(cell => cell is ['0', ..] && style.Read(cell) == 0);
        dashIsZero = options.DashIsZero ?? !hasZeros;
        dashNote = $"A dash was read as {(dashIsZero ? "zero" : "missing")}"
            + (options.DashIsZero is not null ? "." : $", since the file {(hasZeros ? "also" : "never")} writes 0. "
                + $"{Advice.Setting("dash")} zero|missing decides.");
    }

    public long? Read(Entry entry)
    {
        if (entry.Tally > 0)
            return entry.Tally;
        string cell = entry.Cell;
        if (cell.Length == 0)
            return null;
        if (Placeholders.IsDash(cell))
        {
            notes.Use("dash");
            notes.Add(dashNote);
            return dashIsZero ? 0 : null;
        }
        if (Placeholders.IsMissing(cell))
        {
            notes.Add($"{Phrase.Quote(cell)} was read as missing.");
            return null;
        }
        double? value = style.Read(cell);
        return value is >= 0 and <= Limits.LargestCount && NumberText.IsWhole(value.Value)
            ? (long)Math.Round(value.Value)
            : throw new InputException($"{entry.Place}: {Phrase.Quote(cell)} {Fault(value)}");
    }

    /// <summary>The cell's number, or else zero, with no note and no refusal.</summary>
    public double Peek(Entry entry) => entry.Tally + (entry.Tally > 0 ? 0 : Math.Max(0, style.Read(entry.Cell) ?? 0));

    private static string Fault(double? value) => value switch
    {
        null => "is not a number of cases. Write a whole number, or leave the cell empty if it is unknown.",
        < 0 => "is negative, and a count of cases cannot be. Correct it, or leave the cell empty if it is unknown.",
        > Limits.LargestCount => "is more cases than there are people. Correct it, "
            + $"or choose the count column with {Advice.Setting("cases")}.",
        _ => "is not a whole number of cases. If this column is a rate, a mean or a logarithm, "
            + $"choose the count with {Advice.Setting("cases")}.",
    };

    // Every count looks like 1.234, so the other columns and the separator must tell.
    private static DecimalMark MarkOfFile(Entry example)
    {
        var file = new NumberStyle(example.Table.Columns.SelectMany(column => column.Sample), null);
        bool hasPoint = example.Cell.Contains('.'), semicolons = example.Table.Grid.Separator == ';';
        if (file.Shows(',') != file.Shows('.'))
            return file.Shows(',') ? DecimalMark.Comma : DecimalMark.Point;
        return hasPoint == semicolons
            ? hasPoint ? DecimalMark.Comma : DecimalMark.Point
            : throw new InputException($"{example.Place}: {Phrase.Quote(example.Cell)} is either "
                + $"{Wording.Exact(NumberText.Parse(example.Cell, hasPoint ? ',' : '.')!.Value)} cases "
                + $"({Advice.Setting("decimal", hasPoint ? "comma" : "point")}) or not a whole number, "
                + $"such as a rate or a logarithm (choose the count with {Advice.Setting("cases")}).");
    }
}
