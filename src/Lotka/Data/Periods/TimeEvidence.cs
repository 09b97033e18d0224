using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>What the layout knows about a file's period labels.</summary>
/// <param name="Labels">Every different label, each with its year.</param>
/// <param name="Heading">What the headings over the labels say.</param>
/// <param name="Place">Where a label first stands, for messages.</param>
internal sealed record TimeEvidence(List<PeriodLabel> Labels, Meaning Heading, Func<PeriodLabel, string> Place)
{
    /// <summary>Each label is the day of one case, so gaps between dates say nothing about the period.</summary>
    public bool IsLineList { get; init; }

    /// <summary>
    /// The labels of each region or part. Null where two labels of one period cannot be added up, as for weather.
    /// </summary>
    public IEnumerable<IEnumerable<PeriodLabel>>? ByOwner { get; init; }

    /// <summary>
    /// Whether a label has a count other than zero. One without may be a spare cell, such as week 53 of a shorter year.
    /// </summary>
    public Predicate<PeriodLabel> HasCases { get; init; } = _ => true;
}
