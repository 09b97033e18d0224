using Lotka.Data.Words;

namespace Lotka.Data.Summaries;

/// <summary>The periods that a file covers.</summary>
internal sealed record Extent(string Period, string First, string Last, int Periods, int Missing)
{
    public static Extent Of(PeriodKind kind, IReadOnlyList<Period> periods, int missing) =>
        new(Phrase.Noun(kind), Wording.Date(periods[0].Start), Wording.Date(periods[^1].Start), periods.Count, missing);

    public string Sentence() => $"{Wording.Count(Periods, Period)}, starting {First} to {Last}, "
        + $"with {(Missing == 0 ? "none" : Wording.Count(Missing))} missing.";
}
