using Lotka.Data.Numbers;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>
/// Notes the columns that were not read, but whose names say that they could change what the cases mean.
/// </summary>
internal static class PassedOver
{
    // With "imported cases", this is Doubt.Imported.
    private const string Opening = "The file also has ";

    /// <param name="read">The measures that were read as cases.</param>
    /// <param name="wasNamed">The user chose them, so that other counts were passed over on purpose.</param>
    public static void Note(List<Measure> measures, List<Measure> read, bool wasNamed, Notes notes)
    {
        var filled = measures.FindAll(measure => measure.Name.Length > 0 && measure.Columns.Exists(HasAmounts));
        var unread = filled.FindAll(measure => !read.Exists(own => own.Columns[0] == measure.Columns[0]));
        List<Measure> Take(Predicate<Measure> kind)
        {
            var some = unread.FindAll(kind);
            unread.RemoveAll(kind);
            return some;
        }
        void Add(List<Measure> some, string what, string advice)
        {
            if (some.Count > 0)
                notes.Add($"{Opening}{what}, in {Phrase.List(some.Select(measure => measure.Name), 4)}. {advice}");
        }
        Take(IsImported);
        var imported = read.TrueForAll(IsImported) ? [] : filled.FindAll(IsImported);
        if (imported.Count > 0)
            Add(imported, "imported cases", ImportedAdvice(imported.MinBy(measure => measure.Name.Length)!, read));
        Add(Take(measure => measure.Meaning.Has(Meaning.Tests) && !measure.Meaning.Has(Meaning.Rate)), "numbers tested",
            "They were not used, so a change in testing is taken for a change in cases.");
        Add(Take(measure => measure.Meaning.Has(Meaning.Reporting) && measure.Likeness <= Likeness.Unnamed),
            "figures on reporting",
            "They were not used. A fit takes a column of shares as completeness, "
                + "under [observation] in a settings file.");
        // Beside "Malaria", "Respiratory infections" is another disease.
        Take(measure => read[0].Meaning.Has(Meaning.Malaria) && measure.Meaning.IsOnly(Meaning.Unknown, Meaning.Cases));
        // Beside local and imported cases, any other count may be a third kind: unclassified, relapses.
        bool byOrigin = read.TrueForAll(measure => CaseWords.Origin(measure.Meaning) != Meaning.None);
        Take(measure => measure.Likeness == Likeness.Possible && Vocabulary.IsTotal(measure.Name));
        var least = byOrigin ? Likeness.Possible : Likeness.Count;
        Add(Take(measure =>
            !wasNamed && (measure.Likeness >= least || CaseWords.Origin(measure.Meaning) == Meaning.Local)),
            "other counts", $"They were not read. {Advice.Setting("cases")} chooses one; "
                + $"{ReadOptions.ToAddCases} to add several up.");
    }

    /// <summary>Whether a note is one of these and names the column.</summary>
    public static bool IsAbout(string note, string column) =>
        note.StartsWith(Opening, StringComparison.Ordinal)
            && note.Contains(Phrase.Quote(column), StringComparison.Ordinal);

    private static bool IsImported(Measure measure) =>
        CaseWords.Origin(measure.Meaning) == Meaning.Imported && measure.Likeness == Likeness.OtherCases;

    private static bool HasAmounts(Tables.Column column) =>
        column.Sample.Exists(cell => NumberText.Parse(cell, '.') != 0);

    private static string ImportedAdvice(Measure imported, List<Measure> read) =>
        read.TrueForAll(measure => CaseWords.Origin(measure.Meaning) == Meaning.Local)
            ? $"They were not read. {Wording.Capital(ReadOptions.ToAddCases)} to add them."
            : imported.Columns.Count > 1 ? "A fit takes every case as local."
            : "A fit takes every case as local unless it is given "
                + $"{Advice.Setting("observation.imported", AsValue(imported.Name))}.";

    // A heading that a shell could act on is not offered for pasting.
    private static string AsValue(string name) =>
        name.All(letter => char.IsLetterOrDigit(letter) || " _-.".Contains(letter)) ? name : "COLUMN";
}
