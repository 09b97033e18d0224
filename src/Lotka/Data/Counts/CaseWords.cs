using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>How much a name sounds like a count of cases, least first.</summary>
internal enum Likeness
{
    Never,
    Unnamed,

    /// <summary>A running total, or another disease: read when there is nothing better.</summary>
    LastResort,

    /// <summary>A name that says nothing, as a region's does.</summary>
    Possible,
    Count,
    KindOfCases,
    Cases,
}

internal static class CaseWords
{
    public static Likeness Judge(Meaning meaning) =>
        meaning.Has(Meaning.NotCases | Meaning.Identifier) ? Likeness.Never
        : meaning.Has(Meaning.Cumulative) || (meaning.Has(Meaning.OtherDisease) && !meaning.Has(Meaning.Malaria)) ? Likeness.LastResort
        : meaning.IsOnly(Meaning.Cases | Meaning.Malaria, Meaning.Total | Meaning.Whole | Meaning.Amount | Meaning.Time) ? Likeness.Cases
        : meaning.Has(Meaning.Cases | Meaning.Malaria) ? Likeness.KindOfCases
        : meaning.Has(Meaning.Status | Meaning.Species) || meaning.IsOnly(Meaning.Amount, Meaning.Indicator | Meaning.Total)
            ? Likeness.Count
        : Likeness.Possible;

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
