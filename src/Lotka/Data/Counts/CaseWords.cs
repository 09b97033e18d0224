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
        ["suspected", "visits", "attendance", "consultations", "beds", "staff", "weeks", "days", "rdts", "llins",
            "itns"];

    // What is said of a measure, and makes no name of it.
    private static readonly string[] Qualifiers =
        ["done", "performed", "conducted", "distributed", "received", "used", "open", "on", "at", "with", "that",
            "duty", "risk", "bed", "health", "persons", "people", "patients", "estimated", "actual", "testing",
            "blood", "mosquito", "realises", "realizados", "mm"];

    public static Likeness Judge(Meaning meaning) =>
        meaning.Has((Meaning.NotCases & ~WhenAndWhere(meaning)) | Meaning.Identifier) ? Likeness.Never
            : meaning.Has(Meaning.Reporting) && !meaning.Has(Meaning.Cases | Meaning.Malaria | Meaning.Status)
                ? meaning.IsOnly(Meaning.Amount, Meaning.Reporting) ? Likeness.Unnamed : Likeness.Never
            : meaning.Has(Meaning.Cumulative) ? Likeness.LastResort
            : (meaning.Has(Meaning.OtherDisease) && !meaning.Has(Meaning.Malaria)) || Origin(meaning) != Meaning.None
                ? Likeness.OtherCases
            : meaning.IsOnly(Meaning.Cases | Meaning.Malaria,
                Meaning.Total | Meaning.Whole | Meaning.Amount | Meaning.Time)
            ? Likeness.Cases
            : meaning.Has(Meaning.Cases | Meaning.Malaria) ? Likeness.KindOfCases
            : meaning.Has(Meaning.Status | Meaning.Species)
                || meaning.IsOnly(Meaning.Amount, Meaning.Indicator | Meaning.Total)
            ? Likeness.Count
            : Likeness.Possible;

    /// <summary>Local or Imported, for a name of only such cases.</summary>
    public static Meaning Origin(Meaning meaning) =>
        !meaning.Has(Meaning.Place)
            && (meaning & (Meaning.Local | Meaning.Imported)) is (Meaning.Local or Meaning.Imported) and var one
            ? one
            : Meaning.None;

    /// <summary>
    /// Whether a label among the regions is wholly another measure's: "Mean", "Tests done", but not "Death Valley".
    /// </summary>
    public static bool IsNoPlace(string label)
    {
        if (label.Contains('%') || Names.Words(label) is ["number", "of", ..])
            return true;
        // A unit may follow in brackets.
        var words = Names.Words(label.Split('(', '[')[0]);
        var meaning = Vocabulary.Of(string.Join(' ', words.Except(OtherCounts).Except(Qualifiers)));
        bool isPerHead = Vocabulary.Of(label).Has(Meaning.Rate) && label.Any(char.IsDigit);
        if (isPerHead
            || meaning.IsOnly(Meaning.Statistic, Meaning.Time | Meaning.Total | Meaning.Cases | Meaning.Malaria))
            return true;
        // "Staff Clinic" and "Facilities (private)" are places, but "District population" is not.
        bool isPlace = meaning.Has(Meaning.Unknown) || (meaning.Has(Meaning.Place) && !words.Contains("reporting")
            && (label.Contains('(') || !meaning.Has(Meaning.Reporting | Meaning.Rate | Meaning.Population)));
        return !isPlace && words.Exists(IsOtherMeasure);
    }

    /// <summary>Whether a label has a measure's word and none for a place. Initials (Kibuye RH) do not count.</summary>
    public static bool MayBeMeasure(string label) => !Vocabulary.Of(label).Has(Meaning.Place)
        && Names.Words(label).Exists(word => word.Length > 3 && IsOtherMeasure(word));

    /// <summary>Refuses a measure whose name says that it is not a count, even where its numbers are whole.</summary>
    public static void RefuseRate(string name, Meaning meaning, string place)
    {
        if (meaning.Has(Meaning.Rate | Meaning.Logarithm))
        {
            throw new InputException($"{place}: {Phrase.Quote(name)} "
                + $"is {(meaning.Has(Meaning.Logarithm) ? "a logarithm" : "a rate")}, not a count of cases. Choose the "
                + $"counts with {Advice.Setting("cases")}, or add them to the file; if these are counts, rename them.");
        }
    }

    private static bool IsOtherMeasure(string word) => OtherCounts.Contains(word)
        || Vocabulary.OfWord(word).Has((Meaning.NotCases & ~(Meaning.Position | Meaning.Statistic))
            | Meaning.Cumulative | Meaning.Reporting | Meaning.Positive);

    // "Rainy season cases" and "Cases Da Lat" are cases.
    private static Meaning WhenAndWhere(Meaning meaning) =>
        meaning.Has(Meaning.Cases) ? Meaning.Weather | Meaning.Position : Meaning.None;
}
