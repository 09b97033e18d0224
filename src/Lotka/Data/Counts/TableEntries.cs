using Lotka.Data.Layout;
using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>From one table's layout to its entries: which cells are cases, and whose.</summary>
internal sealed class TableEntries
{
    private readonly TimeLayout layout;
    private readonly ReadOptions options;
    private readonly Notes notes;
    private readonly List<int> rows;
    private readonly RowLabels labels;
    private List<string>? askedRegions;
    private AskedDays? askedDays;

    public TableEntries(TimeLayout layout, ReadOptions options, Notes notes)
    {
        (this.layout, this.options, this.notes) = (layout, options, notes);
        var measures = Measures = Measure.Of(layout);
        var labelColumns = layout.Others.FindAll(column =>
            Measure.IsLabel(column) && !measures.Exists(measure => measure.Columns[0] == column));
        measures.RemoveAll(measure => options.RegionColumn is { } wanted
            && layout.Table.Named(wanted, "region_column") == measure.Columns[0]);
        bool isNamed = options.Cases is not null
            && CountColumns.Matching(options.Cases, measures, partly: true).Count > 0;
        IsLineList = !isNamed && LineList.Is(layout, measures, options);
        var indicators = new Indicators(layout, labelColumns, IsLineList, notes);
        bool isSection = false;
        if (layout.Table.Sections is { } sections && !IsLineList)
        {
            if (SectionsMatter(labelColumns))
                labelColumns.Add(sections);
            else if (!isNamed && !measures.Exists(measure => measure.Likeness >= Likeness.KindOfCases))
                isSection = indicators.KeepSections(sections, options.Cases);
        }
        string? heading = options.Cases is null || isSection ? null : Resolve(options.Cases, measures, indicators);
        indicators.KeepCases();
        rows = indicators.Rows;
        labels = new RowLabels(layout, labelColumns, rows, IsLineList, options, notes);
        var choice = new CountColumns(measures, layout.Table.Grid.Name, labels.Region is not null, options, notes);
        Counts = IsLineList ? [] : heading is null ? choice.Likeliest() : choice.Named(heading);
        Name = NameOfCounts(indicators.Chosen);
        CaseWords.RefuseRate(Name, Vocabulary.Of(Name), layout.Table.Grid.Name);
        StrayRows.Check(layout, [.. Counts.SelectMany(count => count.Measure.Columns)], IsAside, notes);
    }

    public Table Table => layout.Table;

    public List<Measure> Measures { get; }

    public bool HasRegions => labels.Region is not null || Counts.Exists(count => count.Region is not null);

    /// <summary>The table's periods, as far as a sample of its rows shows them.</summary>
    public IEnumerable<PeriodLabel> Labels => Table.Spread(rows).SelectMany(row =>
        IsLineList ? [layout.Of(row)] : Counts[0].Measure.Columns.Select(column => layout.Of(row, column)));

    /// <summary>The regions that its rows or columns name; one empty name where they name none.</summary>
    public IEnumerable<string> Regions => labels.Region?.Values(rows) ?? Counts.Select(count => count.Region ?? "");

    public bool HasSectionsAsRegions => labels.Region is not null && labels.Region == Table.Sections;

    public bool IsLineList { get; }

    public List<CountColumn> Counts { get; }

    /// <summary>What the file calls the numbers that are read; empty when it gives them no name.</summary>
    public string Name { get; init; }

    /// <summary>What tells apart the numbers that are added up for one period.</summary>
    public IEnumerable<string> PartNames =>
        labels.Parts.Select(column => column.Name).Concat(Counts.Select(count => count.Part).OfType<string>());

    public static void CheckLimit(List<Entry> entries, Table table)
    {
        if (entries.Count > Limits.Counts)
            throw new InputException($"{table.Grid.Name}: the table passes the limit of "
                + $"{Wording.Count(Limits.Counts, "count")}. Save only the part that is needed.");
    }

    public List<Entry> Read() => IsLineList ? LineList.Tally(layout, rows, labels, notes) : Cells();

    // Where no heading names the numbers, as in a table of years by months, a title may say that they are not counts.
    private string NameOfCounts(List<string> indicators)
    {
        string name = string.Join(' ', indicators.Concat(Counts is [var only] ? [only.Measure.Name] : [])).Trim();
        if (IsLineList || indicators.Count > 0 || Counts[0].Measure.Likeness > Likeness.Possible)
            return name;
        return layout.Table.Header.Titles.Find(title =>
            Vocabulary.Of(title).Has(Meaning.Rate | Meaning.Logarithm | Meaning.Cumulative)
                && !Names.Words(title).Exists(word => word is "and" or "et" or "e" or "y")) ?? name;
    }

    // Returns the heading to look for, or null when the name is an indicator's. An exact match of either
    // kind comes first.
    private string? Resolve(string wanted, List<Measure> measures, Indicators indicators)
    {
        foreach (bool partly in (bool[])[false, true])
        {
            if (CountColumns.Matching(wanted, measures, partly).Count > 0)
                return wanted;
            if (indicators.TryKeep(wanted, partly))
                return null;
        }
        if (layout.Table.Columns.Find(column => NameMatch.Whole(wanted, [column.Name]).Count > 0) is { } other
            && layout.Across is null)
        {
            measures.Add(new Measure(other.Name, other.Headings, [other]));
            return wanted;
        }
        var choices = measures.Select(measure => measure.Name).Where(name => name.Length > 0)
            .Concat(indicators.Choices);
        throw NameMatch.None(wanted, choices, layout.Table.Grid.Name, "column or indicator", "cases");
    }

    // A row whose date cannot be read lies in the month or year that it names, or where the rows on both sides do.
    private bool IsAside(int stray)
    {
        if (options.Region is { } wanted && labels.Region is { } column && column != layout.Table.Sections
            && layout.Table.Grid[stray, column.Index] is { Length: > 0 } region
            && (askedRegions ??= NameMatch.All(wanted, column.Values(rows))) is [_, ..] && !Vocabulary.IsTotal(wanted)
            && !askedRegions.Exists(name => Names.Key(name) == Names.Key(region)))
            return true;
        int next = ~layout.Rows.BinarySearch(stray);
        if ((options.From is null && options.To is null) || layout.Across is not null || IsLineList
            || layout.Rows.Count == 0)
            return false;
        askedDays ??= new AskedDays(Labels, layout.Heading, options);
        if (layout.Down.Unreadable(stray) is { } dates && askedDays.IsOutside(dates[stray]))
            return true;
        var sides = new[] { next - 1, next }.Where(i => i >= 0 && i < layout.Rows.Count)
            .Select(i => askedDays.Side(layout.Of(layout.Rows[i]))).Distinct();
        return sides.ToList() is [not 0];
    }

    // Section lines name regions or indicators only where the rows would otherwise repeat, and never when
    // they give the year.
    private bool SectionsMatter(List<Column> labelColumns)
    {
        var years = layout.Table.Sections!.Values(layout.Rows).SelectMany(StatedYear.In).Select(year => year.Year);
        return years.Distinct().Count() < 2
            && RowLabels.Combinations(layout, layout.Rows, labelColumns) * 1.25 <= layout.Rows.Count;
    }

    private List<Entry> Cells()
    {
        var entries = new List<Entry>();
        var population = Counts.Exists(count => count.Region is not null) ? null : PopulationColumn.Of(layout.Others);
        var owners = new RowOwners(layout, labels, rows, Counts, options, notes);
        foreach (int row in rows)
        {
            layout.Table.CheckIntact(row);
            if (owners.Of(row) is not { } byCount)
                continue;
            string people = population?[row] ?? "";
            for (int i = 0; i < Counts.Count; i++)
            {
                foreach (var column in Counts[i].Measure.Columns)
                    entries.Add(new Entry(layout.Of(row, column), byCount[i], layout.Table, row, column.Index)
                    {
                        Population = people,
                    });
            }
            CheckLimit(entries, layout.Table);
        }
        return entries;
    }
}
