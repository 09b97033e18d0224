using Lotka.Data.Numbers;
using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>The year of a table whose rows and columns give none.</summary>
internal static class StatedYear
{
    /// <summary>From the sheet's name, the option, the titles or the file's name.</summary>
    /// <param name="oneOfSeveral">Other tables are read with this one, so its own year comes before the option.</param>
    public static PeriodLabel Of(Table table, int? given, bool oneOfSeveral, Notes notes)
    {
        var inSheet = In(table.Grid.Sheet ?? "");
        var inTitles = InTitles(table);
        if (given is { } year && !(oneOfSeveral && (inSheet.Count == 1 || inTitles.Count == 1)))
        {
            notes.Use("year");
            return NumberLabels.Year($"{year}", year)
                ?? throw new InputException($"{Advice.Setting("year", $"{year}")}: "
                    + $"give a year from {Limits.FirstYear} to {Limits.LastYear}.");
        }
        var (years, source) = inSheet.Count == 1 && (inTitles.Count != 1 || !oneOfSeveral || IsOnlyTable(table))
            ? (inSheet, "the sheet's name")
            : inTitles.Count > 0 ? (inTitles, "the title or a heading")
            : (In(Path.GetFileNameWithoutExtension(table.Grid.File)), "the file's name");
        if (years.Count != 1)
        {
            string seen = years.Count == 0 ? ""
                : $", and {source} has several ({string.Join(", ", years.Select(label => label.Text))})";
            throw new InputException($"{table.Grid.Name}: the periods have no year{seen}. "
                + $"Give it with {Advice.Setting("year")}.");
        }
        notes.Add(oneOfSeveral ? $"Each table's year was taken from {source}."
            : $"The year {years[0].Text} was taken from {source}. {Advice.Setting("year")} decides.");
        return years[0];
    }

    public static List<PeriodLabel> InTitles(Table table) =>
        In(string.Join(" | ", table.Header.Titles.Concat(table.Header.Names)
            .Where(title => !Vocabulary.Of(title).Has(Meaning.Bookkeeping))));

    /// <summary>
    /// The different years and seasons in a text. The year of a full date is left out: that is when the file was made.
    /// </summary>
    public static List<PeriodLabel> In(string text)
    {
        bool IsDigit(int at) => at < text.Length && char.IsAsciiDigit(text[at]);
        var years = new List<PeriodLabel>();
        for (int start = 0; start < text.Length; start++)
        {
            if (!IsDigit(start))
                continue;
            int end = start;
            while (end < text.Length && (IsDigit(end) || ("-/_.–".Contains(text[end]) && IsDigit(end + 1))))
                end++;
            years.AddRange(YearsOf(text[start..end]));
            start = end;
        }
        return [.. years.DistinctBy(label => label.Year)];
    }

    private static bool IsOnlyTable(Table table) =>
        table.Rows[0] <= table.Header.Titles.Count + table.Header.Rows.Count + 1;

    private static IEnumerable<PeriodLabel> YearsOf(string run)
    {
        var numbers = Names.Words(run);
        return LabelParser.Parse(run) switch
        {
            { Form: LabelForm.Season } season => [season],
            { Form: LabelForm.YearAndNumber } pair when pair.Number == (pair.Year + 1) % 100 =>
                [new PeriodLabel(run, LabelForm.Season, pair.Year)],
            _ when numbers.Count > 2 => [],
            _ => numbers.Where(Header.IsYear)
                .Select(number => NumberLabels.Year(number, NumberText.Parse(number, '.')!.Value)!),
        };
    }
}
