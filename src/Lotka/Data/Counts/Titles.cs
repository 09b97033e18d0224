using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>What the titles of several tables say that they hold.</summary>
internal static class Titles
{
    // Words that tell apart two records of the same cases.
    private static readonly string[] Sources =
        ["original", "revised", "corrected", "adjusted", "raw", "cleaned", "provisional", "preliminary", "draft",
            "previous", "estimated", "routine", "dhis", "hmis", "idsr", "laboratory", "lab", "register", "survey"];

    /// <summary>Whether a title names another measure than cases, or another disease where one names malaria.</summary>
    public static bool IsOtherMeasure(string title, IEnumerable<string> all) => Vocabulary.Of(title) is var meaning
        && ((meaning.Has(Meaning.OtherMeasure | Meaning.Tests | Meaning.Rain | Meaning.Population)
                && !meaning.Has(Meaning.Cases))
            || (meaning.Has(Meaning.OtherDisease) && !meaning.Has(Meaning.Malaria)
                && all.Any(other => Vocabulary.Of(other).Has(Meaning.Malaria))));

    public static bool NamesSource(string title) => Names.Words(title).Exists(Sources.Contains);

    /// <summary>Whether each table has a title of its own.</summary>
    public static bool Differ(List<string> titles) =>
        titles.TrueForAll(title => title.Any(char.IsLetter)) && titles.DistinctBy(Names.Key).Count() == titles.Count;

    /// <summary>Whether they differ as places do, and not by what they measure or who recorded it.</summary>
    public static bool NamePlaces(List<string> titles) => Differ(titles)
        && titles.TrueForAll(title => Vocabulary.Of(title).Has(Meaning.Unknown | Meaning.Total))
        && titles.DistinctBy(title => (Vocabulary.Of(title) & (Meaning.Measure | Meaning.Species | Meaning.Remark),
            string.Join(' ', Sources.Intersect(Names.Words(title))))).Count() == 1;

    /// <summary>The one title that sounds most like all the cases, or null.</summary>
    public static string? OfCases(List<string> titles) =>
        titles.GroupBy(Judge).MaxBy(alike => alike.Key) is { Key: >= Likeness.OtherCases } best && best.Count() == 1
            ? best.First()
            : null;

    private static Likeness Judge(string title) =>
        CaseWords.Judge(Vocabulary.Of(title)) is var likeness
            && likeness == Likeness.Possible && Vocabulary.IsTotal(title)
            ? Likeness.Count
            : likeness;
}
