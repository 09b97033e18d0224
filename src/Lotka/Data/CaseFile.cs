using Lotka.Data.Cells;
using Lotka.Data.Counts;
using Lotka.Data.Layout;
using Lotka.Data.Periods;
using Lotka.Data.Series;
using Lotka.Data.Words;
using Lotka.Files;

namespace Lotka.Data;

/// <summary>A case file, read through each stage: bytes, grid, tables, periods, counts, series.</summary>
internal sealed class CaseFile
{
    /// <summary>The name of the regions added up, which also asks for them.</summary>
    public const string AllRegions = "all";

    private readonly IEnumerable<CaseSeries> each;

    /// <param name="unused">The notes on options that did nothing.</param>
    private CaseFile(CaseSeries series, List<string> unused, IEnumerable<CaseSeries>? each = null)
    {
        Series = series.WithOptionNotes(unused);
        this.each = each?.Select(one => one.WithOptionNotes(unused)) ?? [Series];
        Regions = series.Region is null ? [] : [series.Region];
    }

    /// <summary>The chosen or only region's series; otherwise all the regions added up, each case once.</summary>
    public CaseSeries Series { get; }

    /// <summary>The regions that <see cref="Series"/> covers, in the file's order.</summary>
    public IReadOnlyList<string> Regions { get; private init; }

    /// <summary>The regions left out of it because they are sums of others. Each can still be chosen by name.</summary>
    public IReadOnlyList<string> Subtotals { get; private init; } = [];

    /// <summary>Whether the file has several regions and none was chosen.</summary>
    public bool NeedsRegion { get; private init; }

    public static CaseFile Read(string path, ReadOptions options)
    {
        var notes = new Notes();
        return Read(GridFile.Read(path, options, notes), path, options, notes);
    }

    public static CaseFile Read(List<Grid> grids, string path, ReadOptions options, Notes notes)
    {
        options.Check();
        if (TidyCsv.ReadExact(grids[0], path, options) is { } exact)
        {
            Exclusions.Check(options, exact.Span, path);
            if (exact.Region is not null)
                notes.Use("region");
            var series = Exclusions.Apply(SeriesMaker.Window(exact, options), options)
                ?? throw NoCounts(path, exact.Region, options);
            return new CaseFile(series, UnusedOptions.Of(options, notes, grids, exact.Span));
        }
        var entries = new CaseEntries(Sheets.Layouts(grids, options, notes), options, notes);
        var regions = RegionEntries.Of(entries.All, notes, options.SumRepeats);
        var chosen = options.Region is { } wanted ? RegionEntries.Find(regions, wanted, InputFile.NameOf(path)) : null;
        if (chosen is not null || regions.Count != 1)
            notes.Use("region");
        return OfRegions(grids, entries, chosen is null ? regions : [chosen], path, options, notes);
    }

    /// <summary>The series of each of <see cref="Regions"/> that has any count, made as it is asked for.</summary>
    public IEnumerable<CaseSeries> EachRegion() => each;

    /// <summary>The one series that an analysis needs.</summary>
    /// <exception cref="InputException">The file has several regions and none was chosen.</exception>
    public CaseSeries One() => NeedsRegion
        ? throw new InputException(
            $"{InputFile.NameOf(Series.Source!)}: the file has {Wording.Count(Regions.Count, "region")}. "
                + $"Choose one with {Advice.Setting("region")}: {Phrase.List(Regions)}. "
                + $"{Advice.Setting("region", AllRegions)} adds them up, and {Advice.Operation("data")} lists them.")
        : Series;

    private static CaseFile OfRegions(
        List<Grid> grids, CaseEntries entries, List<RegionEntries> regions,
        string path, ReadOptions options, Notes notes)
    {
        var counter = new Counter(entries, regions.SelectMany(region => region.Entries), options, notes)
        {
            IsStored = TidyCsv.IsStored(grids[0], path),
        };
        var covered = counter.Covered
            ?? throw NoCounts(path, regions.Count == 1 ? regions[0].Name : null, new ReadOptions());
        bool namesMonths = Names.Words(entries.All[0].Label.Text).Exists(word => CalendarWords.Month(word) > 0);
        CheckYears(grids[0], counter.IsStored || namesMonths, covered, notes);
        Exclusions.Check(options, covered, path);
        var maker = new SeriesMaker(entries, counter, path, options);
        var counts = regions.ConvertAll(counter.Count);
        var ofSum = new Notes();
        var parts = counts.Count == 1 ? counts
            : Data.Series.Subtotals.Remove(counts, compareNumbers: !entries.IsLineList, notes, ofSum);
        List<string> subtotals = [.. counts.Except(parts).Select(region => region.Name!)];
        if (subtotals.Count > 0)
            notes.Add("Totals among the regions were left out, so that no case is counted twice: "
                + $"{Phrase.List(subtotals, 6)}. {Advice.Setting("region")} reads any of them.");
        var series = parts is [var only]
            ? maker.Make(only, parts, notes) ?? throw NoCounts(path, only.Name, options)
            : Sum(parts, maker, entries.RegionsAreTables, notes.With(ofSum)) ?? throw NoCounts(path, null, options);
        var unused = UnusedOptions.Of(options, notes, grids, covered);
        if (parts.Count == 1)
            return new CaseFile(series, unused) { Subtotals = subtotals };
        return new CaseFile(series, unused, parts.Select(part => maker.Make(part, [part], notes)).OfType<CaseSeries>())
        {
            Regions = parts.ConvertAll(part => part.Name!),
            Subtotals = subtotals,
            NeedsRegion = options.Region is null,
        };
    }

    // A stored fit must open, whatever its years, and "Jan 2050" names a Gregorian month.
    private static void CheckYears(Grid grid, bool isGregorian, Period covered, Notes notes)
    {
        if (Calendars.OfYear(covered.Start.Year) is not { } calendar)
            return;
        string doubt = $"periods start in {covered.Start.Year}, far in the future, "
            + $"as years of the {calendar} calendar would.";
        notes.Add(isGregorian
            ? $"{Doubt.Calendar}: the {doubt} They were read as Gregorian; if they are not, give Gregorian dates."
            : throw new InputException($"{grid.File}: the {doubt} {Calendars.Fix} If they are Gregorian, "
                + $"head the file date,cases,period_kind, with rows such as {Wording.Date(covered.Start)},5,month."));
    }

    private static CaseSeries? Sum(List<RegionCounts> parts, SeriesMaker maker, bool areTables, Notes notes)
    {
        var sum = RegionCounts.Sum(AllRegions, parts);
        bool uneven = parts.Exists(part => part.Cases.Count < sum.Cases.Count) && !maker.GapsAreZero;
        string caveat = uneven ? ", although not all have a count for every period" : "";
        notes.Add($"The {Wording.Count(parts.Count, "region")} were added up{caveat}. "
            + $"{Advice.Setting("region")} reads one.");
        if (areTables)
            notes.Add($"{Doubt.AddedTables}. If they hold the same cases, choose one with {Advice.Setting("region")}.");
        if (parts.Select(part => part.Name!).Where(CaseWords.MayBeMeasure).ToList() is [_, ..] unsure)
            notes.Add($"{Doubt.AddedMeasure}: {Phrase.List(unsure, 6)}. Remove any that is not a place's cases.");
        return maker.Make(sum, parts, notes);
    }

    private static InputException NoCounts(string path, string? region, ReadOptions options)
    {
        string place = InputFile.NameOf(path) + (region is null ? "" : $" ({region})");
        if (options.Exclude.Count > 0)
            return new InputException($"{place}: with {Advice.Setting("exclude")}, "
                + "no period that was read has a count. Exclude fewer.");
        string window = (options.From is { } from ? $" from {Wording.Date(from)}" : "")
            + (options.To is { } to ? $" up to {Wording.Date(to)}" : "");
        return new InputException(window.Length == 0
            ? $"{place}: no whole period has a count. Fill in the cases, or choose other ones with "
                + $"{Advice.Setting("cases")}, {Advice.Setting("region")} or {Advice.Setting("period")}."
            : $"{place}: no period{window} has a count. Widen {Advice.Setting("from")} and {Advice.Setting("to")}; "
                + $"{Advice.Operation("data")} shows the file's first and last periods.");
    }
}
