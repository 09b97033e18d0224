using Lotka.Data.Cells;
using Lotka.Data.Numbers;
using Lotka.Data.Periods;
using Lotka.Data.Words;

namespace Lotka.Data.Tables;

internal static class PeriodHeadings
{
    /// <summary>A label for each heading that is wholly a period, or null when the row is not one of periods.</summary>
    /// <param name="hint">
    /// What the titles and other headings say, which tells weeks from months among bare numbers.
    /// </param>
    public static PeriodLabel?[]? Plain(string[] cells, Meaning hint, Notes notes)
    {
        List<string> filled = [.. cells.Where(cell => cell.Length > 0)];
        if (Initials(cells, filled) is { } months)
            return months;
        var numbers = filled.FindAll(NumberText.IsNumber);
        // A year in the corner, before the numbers of its months or weeks.
        if (numbers is [var year, "1", ..] && numbers.Count > 12 && Header.IsYear(year))
            numbers.RemoveAt(0);
        var named = filled.FindAll(cell => CellKinds.Of(cell) == CellKind.Period);
        bool bare = numbers.Count > named.Count;
        var periods = bare ? numbers : named;
        if (periods.Count < 2 || (bare ? UnitOf(numbers, hint) : hint & Meaning.Week) is not { } unit)
            return null;
        var reader = new LabelReader(periods, unit, bare);
        if (reader.Share < 0.9)
            return null;
        if (bare && reader.Typical is { HasYear: false } typical)
            notes.Add($"The columns headed {numbers[0]} to {numbers[^1]} were read as {Noun(typical.Form)}.");
        notes.AddAll(reader.Notes);
        return Array.ConvertAll(cells, cell => CellKinds.Of(cell) is CellKind.Number or CellKind.Period
            ? reader.Read(cell) : null);
    }

    /// <summary>
    /// The same for headings such as "cases 2019" or "Tháng 1", leaving in <paramref name="cells"/> what
    /// is not the period.
    /// </summary>
    public static PeriodLabel?[]? Embedded(string[] cells, Meaning hint, Notes notes) => HeadingSplits.Of(cells)
        .Select(split => Embedded(cells, split, hint, notes)).FirstOrDefault(labels => labels is not null);

    /// <summary>
    /// A row of periods, where a heading such as "Dec 2021 provisional" has a remark beside a period that no other has.
    /// </summary>
    public static PeriodLabel?[] WithRemarks(string[] cells, PeriodLabel?[] labels, Meaning hint, Notes notes)
    {
        var typical = Array.Find(labels, label => label is not null)!;
        PeriodLabel? Read(int column, string period)
        {
            string[] bare = [.. labels.Select((label, at) => at == column ? period : label?.Text ?? "")];
            return Plain(bare, hint, new Notes())?[column] is { } found
                && (found.Form, found.HasYear) == (typical.Form, typical.HasYear)
                && !Array.Exists(labels, label => label is not null && label with { Text = found.Text } == found)
                    ? found
                    : null;
        }
        for (int column = 1; column < cells.Length; column++)
        {
            if (labels[column] is not null || (labels[column - 1] ?? labels.ElementAtOrDefault(column + 1)) is null
                || Vocabulary.Of(cells[column]).Has(Meaning.Measure | Meaning.Total | Meaning.Whole))
                continue;
            labels[column] = HeadingSplits.Of(cells[column]).Select(split => Read(column, split[0]))
                .FirstOrDefault(label => label is not null);
            if (labels[column] is { } read)
                notes.Add($"The heading {Phrase.Quote(cells[column])} was read as {Phrase.Quote(read.Text)}.");
        }
        return labels;
    }

    private static PeriodLabel?[]? Embedded(string[] cells, string[][] split, Meaning hint, Notes notes)
    {
        string[] periods = Array.ConvertAll(split, parts => parts[0]);
        bool ofPlaces = Array.Exists(split, parts =>
            parts[0].Length is 1 or 2 && Vocabulary.Of(parts[1]).Has(Meaning.Place | Meaning.Breakdown));
        bool tooFew = Array.TrueForAll(periods, period => period.Length <= 2)
            && periods.Distinct().Count(period => period.Length > 0) < 12;
        if (ofPlaces || tooFew || Plain(periods, hint, notes) is not { } labels)
            return null;
        // One word before every number is a foreign word for the period, not the name of a measure.
        string[] rests = [.. split.Where((_, column) => labels[column] is not null)
            .Select(parts => parts[1]).Distinct()];
        bool keepRest = rests.Length > 1 || Vocabulary.Of(rests[0]).Has(Meaning.Measure);
        for (int column = 0; column < cells.Length; column++)
            cells[column] = labels[column] is null ? cells[column] : keepRest ? split[column][1] : "";
        return labels;
    }

    private static PeriodLabel?[]? Initials(string[] cells, List<string> filled)
    {
        if (string.Concat(filled.FindAll(cell => cell.Length == 1)) is not ("JFMAMJJASOND" or "EFMAMJJASOND"))
            return null;
        int month = 0;
        return Array.ConvertAll(cells,
            cell => cell.Length == 1 ? new PeriodLabel(cell, LabelForm.Month, 0, ++month) : null);
    }

    private static string Noun(LabelForm form) =>
        form is LabelForm.Week or LabelForm.Month or LabelForm.Quarter ? $"{Wording.Word(form)}s" : "days of the month";

    // Bare numbers are periods only if they step as periods do; the result is the heading to read them under.
    private static Meaning? UnitOf(List<string> cells, Meaning hint)
    {
        var values = new List<double>();
        foreach (string cell in cells)
        {
            if (NumberText.Parse(cell, '.') is not { } value)
                return null;
            if (values.Count == 0 || values[^1] != value)
                values.Add(value);
        }
        double most = values.Max();
        bool AllSteps(Func<double, double, bool> fits) => values.Zip(values.Skip(1), fits).All(fit => fit);
        if (most > 53)
        {
            bool years = values.TrueForAll(PeriodLabel.IsKnownYear)
                && AllSteps((a, b) => Math.Abs(b - a) <= 2 || values.Count(v => v == b) > 1);
            bool dates = values.Count >= 3
                && values[0] > 10_000 && (AllSteps((a, b) => a < b) || AllSteps((a, b) => a > b))
                && (values[0] > 100_000 || AllSteps((a, b) => Math.Abs(b - a) <= 92));
            return years || dates ? hint & Meaning.Week : null;
        }
        return values.Count < 3
            || values[0] < 1 || !AllSteps((a, b) => b == a + 1 || (b == 1 && a is 4 or 12 or 52 or 53))
            ? null
            : most is >= 28 and <= 31 && hint.Has(Meaning.Month | Meaning.Day) && !hint.Has(Meaning.Week) ? Meaning.Day
            : most > 12 || (hint.Has(Meaning.Week) && !hint.Has(Meaning.Month)) ? Meaning.Week
            : most == 4 && hint.Has(Meaning.Quarter) ? Meaning.Quarter
            : Meaning.Month;
    }
}
