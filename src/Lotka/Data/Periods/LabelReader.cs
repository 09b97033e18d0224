using Lotka.Data.Numbers;
using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>Reads the periods of one column, or of one row of headings, in the way that fits all of them.</summary>
internal sealed class LabelReader
{
    private readonly Dictionary<string, PeriodLabel?> known = [];
    private readonly Func<string, double, PeriodLabel?>? numbers;
    private readonly Func<PeriodLabel, PeriodLabel?> settle;

    /// <param name="sample">Cells that are not empty.</param>
    /// <param name="readNumbers">Whether bare numbers may be periods here.</param>
    public LabelReader(List<string> sample, Meaning heading, bool readNumbers)
    {
        List<string> bare = readNumbers ? sample.FindAll(NumberText.IsNumber) : [];
        if (bare.Count * 2 > sample.Count)
            numbers = NumberLabels.For(bare.ConvertAll(cell => NumberText.Parse(cell)!.Value), heading, Notes);
        else if (readNumbers)
            numbers = (text, value) => NumberLabels.Year(text, value)
                ?? (heading.Has(Meaning.Date) ? NumberLabels.Serial(text, value) : null);
        settle = LabelPairs.Settle([.. sample.Distinct().Select(Unsettled).OfType<PeriodLabel>()], heading, Notes);
        List<PeriodLabel> labels = [.. sample.Select(Read).OfType<PeriodLabel>()];
        Share = sample.Count == 0 ? 0 : (double)labels.Count / sample.Count;
        Typical = Commonest(labels);
        if (Typical is not null
            && sample.Find(cell => WithoutRemark(cell) is not null && Read(cell) is not null) is { } one)
            Notes.Add($"{Phrase.Quote(one)} was read as the whole of {Phrase.Quote(WithoutRemark(one)!)}.");
    }

    /// <summary>The guesses behind this reading, which count only if it is used.</summary>
    public Notes Notes { get; } = new();

    /// <summary>The share of the sample that reads as periods.</summary>
    public double Share { get; }

    /// <summary>A label of the commonest form, or null when there are none.</summary>
    public PeriodLabel? Typical { get; }

    public PeriodLabel? Read(string cell)
    {
        // Without its time of day, a line list has few different dates to remember.
        string key = ClockTime.IsUtcEvening(cell) ? ClockTime.Remove(cell) + " 23:00Z" : ClockTime.Remove(cell);
        if (known.TryGetValue(key, out var label))
            return label;
        label = Unsettled(key) is { } read ? settle(read) : null;
        if (known.Count < ushort.MaxValue)
            known[key] = label;
        return label;
    }

    private static PeriodLabel? Commonest(List<PeriodLabel> labels)
    {
        int[] counts = new int[(int)LabelForm.MonthAndNumber + 1];
        PeriodLabel? commonest = null;
        foreach (var label in labels)
        {
            if (++counts[(int)label.Form] > (commonest is null ? 0 : counts[(int)commonest.Form]))
                commonest = label;
        }
        return commonest;
    }

    // "Dec 2021 (provisional)" or "Dec 2021 - two reports late", but not "Dec 2021 (deaths)".
    private static string? BeforeRemark(string cell)
    {
        int start = cell is [.., ')' or ']'] ? cell.AsSpan().IndexOfAny('(', '[')
            : cell.LastIndexOf(" - ", StringComparison.Ordinal) is > 0 and var dash
                && !cell[dash..].Any(char.IsDigit) ? dash
            : Names.Words(cell) is [.., "provisional" or "preliminary" or "partial" or "incomplete" or "revised"]
                ? cell.LastIndexOf(' ')
            : -1;
        return start > 0 && !Vocabulary.Of(cell[start..]).Has(Meaning.Measure | Meaning.Total | Meaning.Whole)
            && LabelParser.Parse(cell[start..]) is null ? cell[..start].TrimEnd() : null;
    }

    // "Dec 2020 (to 15th)" is a month, although its words also make a date.
    private static string? WithoutRemark(string cell) => BeforeRemark(cell) is { } bare
        && (LabelParser.Parse(cell) is null || LabelParser.Parse(bare) is { Form: LabelForm.Month, HasYear: true })
            ? bare
            : null;

    private PeriodLabel? Unsettled(string cell) => NumberText.Parse(cell) is { } value ? numbers?.Invoke(cell, value)
        : WithoutRemark(cell) is { } bare ? Unsettled(bare)
        : LabelParser.Parse(cell);
}
