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
    public static Likeness Judge(Meaning meaning) =>
        meaning.Has(Meaning.NotCases | Meaning.Identifier) ? Likeness.Never
        : meaning.Has(Meaning.Reporting) && !meaning.Has(Meaning.Cases | Meaning.Malaria | Meaning.Status) ? Likeness.Never
        : meaning.Has(Meaning.Cumulative) ? Likeness.LastResort
        : (meaning.Has(Meaning.OtherDisease) && !meaning.Has(Meaning.Malaria)) || Origin(meaning) != Meaning.None ? Likeness.OtherCases
        : meaning.IsOnly(Meaning.Cases | Meaning.Malaria, Meaning.Total | Meaning.Whole | Meaning.Amount | Meaning.Time) ? Likeness.Cases
        : meaning.Has(Meaning.Cases | Meaning.Malaria) ? Likeness.KindOfCases
        : meaning.Has(Meaning.Status | Meaning.Species) || meaning.IsOnly(Meaning.Amount, Meaning.Indicator | Meaning.Total)
            ? Likeness.Count
        : Likeness.Possible;

    /// <summary>Local or Imported, for a name of only such cases.</summary>
    public static Meaning Origin(Meaning meaning) =>
        !meaning.Has(Meaning.Place) && (meaning & (Meaning.Local | Meaning.Imported)) is (Meaning.Local or Meaning.Imported) and var one
            ? one
            : Meaning.None;

    /// <summary>Whether a label among the regions names another measure: "Mean", "Reporting sites", "Tests done".</summary>
    public static bool IsNoPlace(string label)
    {
        var meaning = Vocabulary.Of(label);
        return meaning.IsOnly((Meaning.NotCases & ~Meaning.Position) | Meaning.Cumulative, Meaning.Time | Meaning.Total | Meaning.Cases | Meaning.Amount)
            || (meaning.Has(Meaning.Reporting | Meaning.Tests | Meaning.Population | Meaning.Rain) && Judge(meaning) == Likeness.Never
                && !Names.Words(label).Exists(word => word is "other" or "others" or "private" or "pop" or "chuva"))
            || (meaning.Has(Meaning.Rate) && Names.Words(label).Count > 1 && !Names.Words(label).Exists(word => word is "api" or "ipa"));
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
