using Lotka.Data.Cells;
using Lotka.Data.Counts;
using Lotka.Data.Layout;
using Lotka.Data.Periods;
using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <summary>
/// Reads weather from the same tables and periods as cases. Values may be fractions or negative, and are never added.
/// </summary>
internal sealed class ClimateFile
{
    private readonly List<Grid> grids;
    private readonly List<TimeLayout> layouts;
    private readonly List<RegionEntries> regions;
    private readonly ReadOptions options;
    private readonly Notes notes;
    private readonly string file;

    public ClimateFile(List<Grid> grids, ReadOptions options, Notes notes)
    {
        options.Check();
        (this.grids, this.options, this.notes, file) = (grids, options, notes, grids[0].File);
        layouts = Sheets.Layouts(grids, options, notes);
        regions = RegionEntries.Of([.. layouts.SelectMany(Entries)], notes);
    }

    public bool HasRegions => regions.Count > 1;

    /// <summary>
    /// Whether the file says that it is a climate download, as NASA POWER's does, so that it cannot hold cases.
    /// </summary>
    public static bool DeclaresItself(Grid grid) =>
        grid[0, 0] == "-BEGIN HEADER-" || (grid[0, 0] is "YEAR" or "LAT" or "PARAMETER"
            && Array.Exists(grid.Row(0), heading => heading is "T2M" or "RH2M" or "PRECTOTCORR")
            && !Array.Exists(grid.Row(0), heading => Vocabulary.Of(heading).Has(Meaning.Cases | Meaning.Malaria)));

    public ClimateSeries Of(string? place)
    {
        var region = Choose(place);
        var first = region.Entries.DistinctBy(entry => entry.Label).ToDictionary(entry => entry.Label);
        var evidence = new TimeEvidence([.. first.Keys], layouts[0].Heading, label => first[label].Place)
        {
            HasCases = label => first[label].Cell.Length > 0,
        };
        var timeline = new Timeline(evidence, options with { Period = null }, notes);
        List<int> starts = [.. first.Keys.Select(timeline.Start).OfType<int>().Order()];
        var periods = Period.RunOfDayNumbers(timeline.Kind, starts[0], starts[^1]);
        var covered = new Period(periods[0].Start, Period.OfDayNumber(timeline.Kind, starts[^1]).End);
        periods.RemoveAll(period => period.Start < options.From || period.Start > options.To);
        if (periods.Count == 0)
            throw new InputException($"{file}: its periods start from {Phrase.Day(starts[0])} to "
                + $"{Phrase.Day(starts[^1])}, outside {Advice.Setting("from")} and {Advice.Setting("to")}. "
                + "Widen them.");
        var variables = region.Entries.GroupBy(entry => entry.Owner.Parts[0])
            .ToDictionary(group => group.Key, group => group.ToList());
        List<string> names = options.AllCases.Count > 0
            ? [.. options.AllCases.Select(wanted => NameMatch.One(wanted, variables.Keys, file, "variable", "cases"))
                .Distinct()]
            : [.. variables.Keys];
        notes.Use("region");
        return new ClimateSeries(timeline.Kind,
            names.ConvertAll(name => Read(name, variables[name], timeline, periods)))
        {
            Region = region.Name,
            Notes = [.. notes.All, .. UnusedOptions.Of(options, notes, grids, covered, isClimate: true)],
        };
    }

    // Each entry's one part is the name of its variable.
    private List<Entry> Entries(TimeLayout layout)
    {
        var measures = Measure.Of(layout).FindAll(measure => measure.Columns.Exists(column => column.Sample.Count > 0));
        var labels = layout.Others.FindAll(Measure.IsLabel);
        var stack = labels.Find(column => column.Meaning.Has(Meaning.Indicator));
        var places = new RowLabels(layout, labels.FindAll(column => column != stack), layout.Rows, isLineList: false,
            options, notes);
        StrayRows.Check(layout, [.. measures.SelectMany(measure => measure.Columns)], _ => false, notes);
        var entries = new List<Entry>();
        foreach (int row in layout.Rows)
        {
            layout.Table.CheckIntact(row);
            foreach (var measure in measures)
            {
                string variable =
                    stack is not null && measures.Count == 1 ? stack[row] : $"{stack?[row]} {measure.Name}".Trim();
                var owner = places.Of(row) with { Parts = [variable] };
                entries.AddRange(measure.Columns.Select(column =>
                    new Entry(layout.Of(row, column), owner, layout.Table, row, column.Index)));
            }
            TableEntries.CheckLimit(entries, layout.Table);
        }
        WeekYears.Mend(entries, notes);
        return entries;
    }

    private RegionEntries Choose(string? place) =>
        (place is not null ? RegionEntries.Find(regions, place, file) : regions.Count == 1 ? regions[0] : null)
        ?? throw new InputException(regions.Count == 0
            ? $"{file}: no column holds numbers. Give a table with dates and a column for each variable."
            : $"{file}: weather cannot be added up over regions. Choose one with {Advice.Setting("region")}: "
                + $"{Phrase.List(regions.Select(region => region.Name ?? ""))}.");

    private Measurements Read(string name, List<Entry> entries, Timeline timeline, List<Period> periods)
    {
        var numbers = new MeasuredNumbers(entries, options.DecimalMark);
        var byStart = new Dictionary<int, Entry>();
        foreach (var entry in entries)
        {
            if (CellKinds.Of(entry.Cell) == CellKind.Mark)
                notes.Add($"{Phrase.Quote(entry.Cell)} was read as missing.");
            if (timeline.Start(entry.Label) is { } start && !byStart.TryAdd(start, entry))
                throw new InputException($"{entry.Place}: the date {Phrase.Quote(entry.Label.Text)} is repeated from "
                    + $"{byStart[start].Spot}. Keep one place and one row a period.");
        }
        return new(name, periods, periods.ConvertAll(period =>
            byStart.TryGetValue(period.Start.DayNumber, out var entry) ? numbers.Read(entry) : null));
    }
}
