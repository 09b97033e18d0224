using Lotka.Data.Layout;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>Several indicators stacked in a column, such as cases, tests and deaths: keeps the rows of one.</summary>
internal sealed class Indicators(TimeLayout layout, List<Column> labels, bool isLineList, Notes notes)
{
    public List<int> Rows { get; private set; } = layout.Rows;

    public List<string> Chosen { get; } = [];

    /// <summary>Every value that could be chosen as the cases.</summary>
    public IEnumerable<string> Choices => labels.Where(IsStack).SelectMany(column => column.Values(layout.Rows));

    /// <summary>Keeps the rows that have <paramref name="wanted"/> in some column, if any do.</summary>
    public bool TryKeep(string wanted, bool partly)
    {
        foreach (var column in labels
            .Where(column => !column.Meaning.Has(Meaning.Place | Meaning.Identifier) || IsStack(column))
            .OrderByDescending(IsStack))
        {
            var values = column.Values(Rows);
            if ((partly ? NameMatch.All(wanted, values) : NameMatch.Whole(wanted, values)).Count == 0)
                continue;
            Keep(column, NameMatch.One(wanted, values, layout.Table.Grid.Name, "indicator", "cases"));
            return true;
        }
        return false;
    }

    /// <summary>
    /// Leaves out "Deaths 2021" under "Cases 2020". Returns whether <paramref name="wanted"/> chose the sections.
    /// </summary>
    public bool KeepSections(Column sections, string? wanted)
    {
        var all = sections.Values(Rows);
        var other = all.FindAll(title => Titles.IsOtherMeasure(title, all));
        if (other.Count == 0 || other.Count == all.Count)
            return false;
        var named = wanted is null ? [] : NameMatch.All(wanted, all);
        other = named.Count > 0 ? [.. all.Except(named)] : other;
        if (other.Count > 0)
            notes.Add($"The rows under {Phrase.List(other, 6)} were left out. "
                + $"{Advice.Setting("cases")} chooses rows by their title.");
        Rows = Rows.FindAll(row => !other.Contains(sections[row]));
        return named.Count > 0;
    }

    /// <summary>Keeps the one indicator that sounds like cases in each column that stacks several.</summary>
    public void KeepCases()
    {
        foreach (var column in labels.Where(IsStack).OrderBy(column => column.Meaning.Has(Meaning.Identifier)).ToList())
        {
            List<string> values = [.. column.Values(Rows).DistinctBy(Names.Key)];
            if (values.Count == 0)
                continue;
            string subject = column == layout.Table.Sections ? "the title" : Phrase.Quote(column.Name);
            var top = values.Max(value => CaseWords.Judge(Vocabulary.Of(value)));
            var best = values.FindAll(value => CaseWords.Judge(Vocabulary.Of(value)) == top);
            if (values.Count > 1 ? best.Count > 1 || top is < Likeness.OtherCases or Likeness.Count
                : IsOtherMeasure(column, values[0]))
                throw new InputException($"{layout.Table.Grid.Name}: {subject} does not show which rows are cases. "
                    + $"Choose with {Advice.Setting("cases")}: {Phrase.List(values)}. "
                    + $"{Wording.Capital(ReadOptions.ToAddCases)} to add several up.");
            if (values.Count > 1 || top == Likeness.Never)
            {
                string others = values.Count > 1 ? $", not {Phrase.List(values.Except(best), 6)}" : "";
                notes.Add($"Only the rows where {subject} is {Phrase.Quote(best[0])} were "
                    + $"read{others}. {Advice.Setting("cases")} chooses others.");
            }
            Keep(column, best[0]);
        }
    }

    private static bool IsOtherMeasure(Column column, string value) =>
        column.Meaning.Has(Meaning.Indicator)
            && Vocabulary.Of(value).Has(Meaning.OtherMeasure | Meaning.Tests | Meaning.Weather | Meaning.Population);

    private bool IsStack(Column column)
    {
        if (column.Meaning.IsOnly(Meaning.Indicator, Meaning.Identifier | Meaning.Unknown | Meaning.Date))
            return true;
        if (isLineList || column.Meaning.Has(Meaning.Place | Meaning.Identifier | Meaning.Remark))
            return false;
        List<string> values = [.. column.Sample.Distinct()];
        return values.Count > 0 && (values.Count(value => Vocabulary.Of(value).Has(Meaning.Measure)) * 2 >= values.Count
            || (column == layout.Table.Sections && values.Count(Titles.NamesSource) * 2 >= values.Count
                && !Titles.NamePlaces(values)));
    }

    private void Keep(Column column, string value)
    {
        var filled = isLineList ? column : column.Unmerged(Rows);
        var spellings = filled.Values(Rows).Where(other => Names.Key(other) == Names.Key(value)).ToHashSet();
        Rows = Rows.FindAll(row => spellings.Contains(filled[row]));
        Chosen.Add(value);
        labels.Remove(column);
    }
}
