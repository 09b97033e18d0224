using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>How much a name sounds like a count of cases, least first.</summary>
internal enum Likeness
{
    Never,
    Unnamed,

    /// <summary>A running total: read when there is nothing better.</summary>
    LastResort,

    /// <summary>A name that says nothing, as a region's does.</summary>
    Possible,

    /// <summary>Cases, but of another disease, or only the local or the imported ones.</summary>
    OtherCases,
    Count,
    KindOfCases,
    Cases,
}

internal static class CaseWords
{
    private static readonly string[] OtherCounts =
        ["suspected", "visits", "attendance", "consultations", "beds", "staff", "weeks", "days"];

    // Words for a measure that are also found in the names of places, as in Rio das Mortes.
    private static readonly string[] AlsoInNames =
        ["api", "ipa", "pop", "chuva", "mortes", "mint", "wind", "temp", "rh", "ln", "log", "lag", "cum", "taxa",
            "tasa", "enso", "pos"];

    public static Likeness Judge(Meaning meaning) =>
        meaning.Has(Meaning.NotCases | Meaning.Identifier) ? Likeness.Never
        : meaning.Has(Meaning.Reporting) && !meaning.Has(Meaning.Cases | Meaning.Malaria | Meaning.Status)
            ? Likeness.Never
        : meaning.Has(Meaning.Cumulative) ? Likeness.LastResort
        : (meaning.Has(Meaning.OtherDisease) && !meaning.Has(Meaning.Malaria)) || Origin(meaning) != Meaning.None
            ? Likeness.OtherCases
        : meaning.IsOnly(Meaning.Cases | Meaning.Malaria, Meaning.Total | Meaning.Whole | Meaning.Amount | Meaning.Time) ? Likeness.Cases
        : meaning.Has(Meaning.Cases | Meaning.Malaria) ? Likeness.KindOfCases
        : meaning.Has(Meaning.Status | Meaning.Species) || meaning.IsOnly(Meaning.Amount, Meaning.Indicator | Meaning.Total)
            ? Likeness.Count
        : Likeness.Possible;

    /// <summary>Local or Imported, for a name of only such cases.</summary>
    public static Meaning Origin(Meaning meaning) =>
        !meaning.Has(Meaning.Place)
            && (meaning & (Meaning.Local | Meaning.Imported)) is (Meaning.Local or Meaning.Imported) and var one
            ? one
            : Meaning.None;

    /// <summary>
    /// Whether a label among the regions names another measure: "Mean", "Reporting sites", "Tests done".
    /// </summary>
    public static bool IsNoPlace(string label)
    {
        var meaning = Vocabulary.Of(label);
        const Meaning Other = (Meaning.NotCases & ~Meaning.Position) | Meaning.Cumulative;
        const Meaning Plain = Meaning.Time | Meaning.Total | Meaning.Cases | Meaning.Malaria | Meaning.Amount;
        var words = Names.Words(label);
        if (meaning.IsOnly(Other, Plain) || label.Contains('%') || words is ["number", "of", ..])
            return true;
        // "Staff Clinic" and "Other facilities" are places, but "District population" is not.
        bool isPlace = words.Exists(word => word is "other" or "others" or "private")
            || (meaning.Has(Meaning.Place) && !meaning.Has(Meaning.Reporting | Meaning.Rate | Meaning.Population));
        const Meaning Telling = (Other & ~Meaning.Statistic) | Meaning.Reporting | Meaning.Positive;
        return !isPlace && words.Exists(word =>
            OtherCounts.Contains(word) || (!AlsoInNames.Contains(word) && Vocabulary.OfWord(word).Has(Telling)));
    }

    /// <summary>Refuses a measure whose name says that it is not a count, even where its numbers are whole.</summary>
    public static void RefuseRate(string name, Meaning meaning, string place)
    {
        if (meaning.Has(Meaning.Rate | Meaning.Logarithm))
        {
            throw new InputException($"{place}: {Phrase.Quote(name)} is {(meaning.Has(Meaning.Logarithm) ? "a logarithm" : "a rate")}, not "
                + "a count of cases. Choose the counts with --cases, or add them to the file; if these are counts, rename them.");
        }
    }
}
