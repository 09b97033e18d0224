using Lotka.Data.Layout;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>The owner of each count in a row, from the row's labels and the count's column.</summary>
internal sealed class RowOwners(TimeLayout layout, RowLabels labels, List<int> rows, List<CountColumn> counts,
    ReadOptions options, Notes notes)
{
    private readonly Dictionary<Owner, Owner[]?> byLabels = [];
    private readonly Dictionary<Owner, int> firstRows = [];
    private readonly Numbering numbering = new();

    // With a row for each region, a few equal names are namesakes; many are the same regions again, in a table that
    // is not understood.
    private readonly bool allowsNamesakes = layout.Down.Used.Count == 0
        && layout.Table.Sections is null && labels.Region is not null
        && !options.SumRepeats && rows.Select(labels.Of).Distinct().Count() * 3 > rows.Count * 2;

    /// <summary>
    /// An owner for each of the count columns, or null for a row of another measure among the regions.
    /// </summary>
    public Owner[]? Of(int row)
    {
        var owner = allowsNamesakes ? Distinguished(labels.Of(row), row) : labels.Of(row);
        if (!byLabels.TryGetValue(owner, out var owners))
            byLabels[owner] = owners = IsStatistic(owner.Region) ? null : [.. counts.Select(count => In(count, owner))];
        return owners;
    }

    private static Owner In(CountColumn count, Owner row) =>
        count.Region is not null ? row with { Region = count.Region, Heading = count.Measure.Name }
        : count.Part is not null ? row with { Parts = [.. row.Parts, count.Part] }
        : row;

    private bool IsStatistic(string? region)
    {
        bool statistic = region is not null && CaseWords.IsNoPlace(region)
            && Names.Key(region) != Names.Key(options.Region ?? "")
            && ((layout.Across is not null && CaseWords.Judge(Vocabulary.Of(region)) <= Likeness.LastResort)
                || labels.Region?.Sample.Exists(other => !CaseWords.IsNoPlace(other)) == true);
        if (statistic)
            notes.Add($"{Phrase.Quote(region!)} is not a region's cases, and was left out. "
                + $"{Advice.Setting("region")} reads it.");
        return statistic;
    }

    // A row that is an exact copy keeps its name, and is refused later as a repeat.
    private Owner Distinguished(Owner owner, int row)
    {
        if (firstRows.TryAdd(owner, row)
            || layout.Across!.Columns.TrueForAll(column => column[row] == column[firstRows[owner]]))
            return owner;
        string name = numbering.Unique(owner.Region!);
        name = name == owner.Region ? numbering.Unique(name) : name;
        if (!Vocabulary.IsTotal(name))
            notes.Add($"Another row is named {Phrase.Quote(owner.Region!)}, and was read as a different region, "
                + $"{Phrase.Quote(name)}.");
        return owner with { Region = name };
    }
}
