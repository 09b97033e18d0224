using Lotka.Data.Layout;
using Lotka.Data.Numbers;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>Something that a table gives numbers for: one column, or a column for each period.</summary>
/// <param name="Headings">What it is called in each header row.</param>
internal sealed record Measure(string Name, string[] Headings, List<Column> Columns)
{
    public Meaning Meaning { get; init; } = Vocabulary.Of(string.Join(' ', Headings));

    public Likeness Likeness { get; init; }

    public static List<Measure> Of(TimeLayout layout)
    {
        if (layout.Across is not { } across)
        {
            var numbering = new Numbering();
            return layout.Others.FindAll(IsMeasure).ConvertAll(column => Of(column, numbering));
        }
        List<Measure> measures = [.. across.Columns.GroupBy(column => string.Join(' ', across.Rest(column)))
            .Select(group => new Measure(group.Key, across.Rest(group.First()), [.. group]))];
        // A last column of totals can fall under the last period's heading.
        int most = measures.Max(measure => measure.Columns.Count);
        return [.. measures.Where(measure => measure.Columns.Count > 1 || most <= 2)
            .Select(measure => measure with { Likeness = CaseWords.Judge(measure.Meaning) })];
    }

    /// <summary>Whether a column of numbers names things instead of counting them: a facility's code, an age.</summary>
    public static bool IsLabel(Column column) => !column.IsNumeric
        || (column.Meaning.IsOnly(Meaning.Place | Meaning.Breakdown | Meaning.Indicator,
            Meaning.Identifier | Meaning.Amount | Meaning.Time)
            && !Names.Words(column.Name).Exists(word => word is "value" or "values" or "valeur" or "valor"))
        || (column.Meaning.Has(Meaning.Identifier) && !column.Meaning.Has(Meaning.Cases));

    private static bool IsMeasure(Column column) =>
        (!IsLabel(column) || column.Meaning.IsOnly(Meaning.Cases, Meaning.Malaria)) && !LineList.IsCaseNumber(column);

    private static Measure Of(Column column, Numbering numbering)
    {
        string[] headings = Array.FindAll(column.Headings, heading => heading.Length > 0);
        string name = headings.Length == 0
            ? column.Name
            : string.Join(' ', headings.Where((heading, level) => level == 0 || heading[0] != '#'));
        var measure = new Measure(numbering.Unique(name), headings, [column]);
        // Units or a group heading may sound like another measure, over or under a column that is plainly cases.
        var meaning = column.Meaning.IsOnly(Meaning.Cases, Meaning.Malaria)
            ? measure.Meaning & ~(Meaning.Weather | Meaning.Population)
            : measure.Meaning;
        return measure with { Meaning = meaning, Likeness = Judge(column, CaseWords.Judge(meaning)) };
    }

    private static Likeness Judge(Column column, Likeness byName)
    {
        if (byName is >= Likeness.KindOfCases or Likeness.Never)
            return byName;
        if (column.IsPercent || column.IsCounter() || column.Meaning.Has(Meaning.Remark | Meaning.Person)
            || (column.Sample.Count == 0 && byName != Likeness.Possible))
            return Likeness.Never;
        var style = new NumberStyle(column.Sample, null);
        int fractions = column.Sample
            .FindAll(cell => style.Read(cell) is { } value && (value < 0 || !NumberText.IsWhole(value))).Count;
        return fractions * 5 > column.Sample.Count && byName == Likeness.Possible ? Likeness.Never
            : column.IsNamed ? byName
            : Likeness.Unnamed;
    }
}
