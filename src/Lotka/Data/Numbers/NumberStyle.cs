namespace Lotka.Data.Numbers;

/// <summary>
/// How one column writes its numbers. A cell such as <c>1.234</c> has two values, and the column's other
/// cells settle which.
/// </summary>
internal sealed class NumberStyle
{
    private readonly DecimalMark? chosen;
    private bool hasDecimalPoint, hasDecimalComma, hasOther, hasNonZeroTail;

    public NumberStyle(IEnumerable<string> cells, DecimalMark? chosen)
    {
        this.chosen = chosen;
        foreach (string cell in cells)
            Observe(cell);
    }

    /// <summary>
    /// For numbers of people, where 420,000 and 420.000 are thousands even if no other cell shows it.
    /// </summary>
    public static NumberStyle OfPeople(IEnumerable<string> cells, DecimalMark? chosen) =>
        new(cells, chosen) { hasOther = true };

    /// <summary>A cell with two values, if the column has one.</summary>
    public string? TwoWay { get; private set; }

    /// <summary>Whether every number has two values, so that the column alone cannot settle them.</summary>
    public bool IsUnsettled => TwoWay is not null && chosen is null && !hasOther && hasNonZeroTail;

    /// <summary>Whether some cell can only be read with <paramref name="mark"/> before a fraction.</summary>
    public bool Shows(char mark) => mark == '.' ? hasDecimalPoint : hasDecimalComma;

    /// <summary>The value, taking a mark that may be either as thousands unless the column shows otherwise.</summary>
    public double? Read(string cell)
    {
        if (chosen is not null)
            return NumberText.Parse(cell, chosen == DecimalMark.Point ? '.' : ',');
        double? withPoint = NumberText.Parse(cell, '.'), withComma = NumberText.Parse(cell, ',');
        if (withPoint is null || withComma is null || withPoint == withComma)
            return withPoint ?? withComma;
        char mark = cell.Contains(',') ? ',' : '.';
        bool isDecimal = Shows(mark) || (!hasOther && !hasNonZeroTail);
        return isDecimal == (mark == '.') ? withPoint : withComma;
    }

    private void Observe(string cell)
    {
        double? withPoint = NumberText.Parse(cell, '.'), withComma = NumberText.Parse(cell, ',');
        if ((withPoint is null && withComma is null) || Placeholders.IsMissing(cell))
            return;
        if (withPoint is not null && withComma is not null && withPoint != withComma)
        {
            TwoWay ??= cell;
            hasNonZeroTail |= !cell.EndsWith("000", StringComparison.Ordinal);
            return;
        }
        hasOther = true;
        hasDecimalPoint |= withComma is null && cell.Contains('.');
        hasDecimalComma |= withPoint is null && cell.Contains(',');
    }
}
