using Lotka.Data.Layout;
using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>Whose cases a number is: a region's, and within it a part's, such as one age group or facility.</summary>
internal sealed record Owner(string? Region, string[] Parts)
{
    /// <summary>The region's name is led by dots, which put it under the row above.</summary>
    public bool IsIndented { get; init; }

    /// <summary>Which of several chosen counts the number belongs to; otherwise empty.</summary>
    public string Source { get; init; } = "";

    /// <summary>The whole heading that the region's name was cut from.</summary>
    public string? Heading { get; init; }
}

/// <summary>The columns that tell apart the rows of one period.</summary>
internal sealed class RowLabels
{
    private const string NoName = "(blank)";
    private readonly Dictionary<string, Owner> owners = [];
    private readonly HashSet<string> namesakes = [];
    private readonly Column? qualifier;

    public RowLabels(TimeLayout layout, List<Column> labels, List<int> rows, bool isLineList, ReadOptions options,
        Notes notes)
    {
        notes.Use("region_column");
        var named = options.RegionColumn is { } wanted ? layout.Table.Named(wanted, "region_column") : null;
        Column Filled(Column column) => isLineList ? column : column.Unmerged(rows);
        var usable = labels.FindAll(column => column != named && column.Sample.Count > 0).ConvertAll(Filled);
        usable.RemoveAll(column => !column.Meaning.Has(Meaning.Place)
            && !(isLineList ? options.Region is not null : TellsApart(layout, rows, column)));
        Region = named is not null ? Filled(named)
            : RegionColumn.Choose(usable, rows, isLineList, options.Region, notes);
        usable.RemoveAll(column => column == Region
            || (column == layout.Table.Sections && !RegionColumn.HoldsParts(column)));
        qualifier = Region is null || isLineList ? null
            : usable.Find(column => Qualifies(column, Region) && FindNamesakes(column, rows));
        Parts = isLineList ? [] : usable.FindAll(column => column != qualifier);
    }

    public Column? Region { get; }

    public List<Column> Parts { get; }

    /// <summary>About how many different combinations of period and <paramref name="columns"/> the rows have.</summary>
    public static int Combinations(TimeLayout layout, List<int> rows, List<Column> columns)
    {
        long[] hashes = new long[rows.Count];
        foreach (var column in layout.Down.Used.Select(time => time.Column).Concat(columns))
        {
            for (int i = 0; i < hashes.Length; i++)
                hashes[i] = unchecked((hashes[i] * 1_000_000_007)
                    + ClockTime.Remove(column[rows[i]]).GetHashCode(StringComparison.Ordinal));
        }
        // Sorting needs a fraction of the memory that a set would.
        Array.Sort(hashes);
        return hashes.Where((hash, i) => i == 0 || hash != hashes[i - 1]).Count();
    }

    public Owner Of(int row)
    {
        string? region = Region?[row];
        if (qualifier is not null && namesakes.Contains(region!))
            region = $"{(region!.Length == 0 ? NoName : region)} ({qualifier[row]})";
        string key =
            Parts.Count == 0 ? region ?? "" : $"{region}\n{string.Join('\n', Parts.Select(column => column[row]))}";
        if (owners.TryGetValue(key, out var owner))
            return owner;

        // Dots that lead to no name, as in "..", or to a slash, are the name itself.
        bool indented = region is ['.', '.', ..] or ['…', ..]
            && region.TrimStart('.', '…', ' ') is [not ('/' or '\\'), ..];
        string? name = indented ? region!.TrimStart('.', '…', ' ') : region;
        return owners[key] =
            new Owner(name is "" ? NoName : name, [.. Parts.Select(column => column[row])]) { IsIndented = indented };
    }

    // A remark or a record number also differs between two rows of one date, but those are a repeat, not two parts.
    private static bool TellsApart(TimeLayout layout, List<int> rows, Column column)
    {
        if (column.Meaning.Has(Meaning.Breakdown))
            return true;
        if (layout.Down.Used.Count == 0)
            return !column.IsNumeric && !column.Meaning.Has(Meaning.Remark);
        int periods = column.Meaning.Has(Meaning.Remark) || column.Sample.TrueForAll(value => value == column.Sample[0])
            ? 0
            : Combinations(layout, rows, []);
        return periods > 0 && periods * 1.25 <= rows.Count
            && (periods == 1 || column.Values(rows).Count <= rows.Count * 0.7)
            && Combinations(layout, rows, [column]) >= periods * 1.25;
    }

    // A larger place, or the region's own code. A heading such as "location" or "org unit" may stand over places of any
    // size.
    private static bool Qualifies(Column column, Column region) => column.Meaning.Has(Meaning.Place)
        && (column.Meaning.Has(Meaning.Identifier) ? column.Meaning.Has(region.Meaning & Meaning.Place)
            : (column.Meaning & Meaning.Place) < (region.Meaning & Meaning.Place)
                && (!column.Meaning.Has(Meaning.Region)
                    || column.Sample.Distinct().Count() <= region.Sample.Distinct().Count()));

    private bool FindNamesakes(Column column, List<int> rows)
    {
        var first = new Dictionary<string, string>();
        foreach (int row in rows)
        {
            if (!first.TryAdd(Region![row], column[row]) && first[Region[row]] != column[row]
                && Names.Key(first[Region[row]]) != Names.Key(column[row]))
                namesakes.Add(Region[row]);
        }
        return namesakes.Count > 0;
    }
}
