using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>
/// The words with which several headings all start and end, as in "Malaria cases Gaza" and "Malaria cases Maputo".
/// </summary>
internal sealed record SharedWords(string Start, string End)
{
    public bool NameAMeasure => Vocabulary.Of($"{Start} {End}").Has(Meaning.Measure | Meaning.Amount | Meaning.Species);

    public static SharedWords Of(List<Measure> measures)
    {
        string first = measures[0].Name;
        int start = measures.Min(measure => measure.Name.AsSpan().CommonPrefixLength(first));
        while (start > 0 && char.IsLetterOrDigit(first[start - 1]))
            start--;
        int end = 0;
        while (measures.TrueForAll(measure =>
            start + end < measure.Name.Length && measure.Name[^(end + 1)] == first[^(end + 1)]))
            end++;
        while (end > 0 && char.IsLetterOrDigit(first[^end]))
            end--;
        // An ending such as " Zone" belongs to the names.
        return new SharedWords(first[..start], Vocabulary.Of(first[^end..]).Has(Meaning.Place) ? "" : first[^end..]);
    }

    public bool Frames(string name) => name.Length > Start.Length + End.Length
        && name.StartsWith(Start, StringComparison.Ordinal) && name.EndsWith(End, StringComparison.Ordinal);

    public string Strip(string name) => name[Start.Length..^End.Length].Trim(' ', '_');
}
