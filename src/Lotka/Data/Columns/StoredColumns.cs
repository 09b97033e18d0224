namespace Lotka.Data;

/// <summary>Columns held in memory, over the same periods, and their text as a fit's folder holds it.</summary>
internal class StoredColumns(IReadOnlyList<Measurements> all) : IColumns
{
    public static StoredColumns None { get; } = new([]);

    public IReadOnlyList<Measurements> Columns => all;

    public IReadOnlyList<Period> Periods => all[0].Periods;

    public IReadOnlyList<string> Names { get; } = [.. all.Select(column => column.Name)];

    public Measurements Read(string name, bool adds) => all.First(column => column.Name == name);

    public string Text() => string.Concat(Periods
        .Select((period, row) => all.Select(column => column.Values[row] is { } value ? Wording.Exact(value) : "")
            .Prepend(Wording.Date(period.Start)))
        .Prepend(Names.Select(CsvText.Cell).Prepend("date")).Select(cells => string.Join(',', cells) + "\n"));
}
