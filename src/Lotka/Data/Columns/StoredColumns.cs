namespace Lotka.Data;

/// <summary>The columns that a fit uses, over the same periods, and as a fit's folder holds them.</summary>
internal sealed class StoredColumns(IReadOnlyList<Measurements> all) : IColumns
{
    public static StoredColumns None { get; } = new([]);

    public IReadOnlyList<string> Names { get; } = [.. all.Select(column => column.Name)];

    public Measurements Read(string name, bool adds) => all.First(column => column.Name == name);

    public string Text() => string.Concat(all[0].Periods
        .Select((period, row) => all.Select(column => column.Values[row] is { } value ? Wording.Exact(value) : "")
            .Prepend(Wording.Date(period.Start)))
        .Prepend(Names.Select(CsvText.Cell).Prepend("date")).Select(cells => string.Join(',', cells) + "\n"));
}
