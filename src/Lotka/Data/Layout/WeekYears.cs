using Lotka.Data.Periods;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>
/// A week at the turn of the year that is written with the calendar year of one of its days, as "2019, 1" is for
/// 30 December 2019. Only the order of the rows shows it.
/// </summary>
internal static class WeekYears
{
    /// <summary>The right label of each row that has the wrong year.</summary>
    public static Dictionary<int, PeriodLabel> Mend(List<int> rows, Func<int, PeriodLabel> labelOf, Notes notes)
    {
        List<(PeriodLabel Label, int From)> runs = [];
        for (int i = 0; i < rows.Count; i++)
        {
            if (labelOf(rows[i]) is var label && (runs.Count == 0 || runs[^1].Label != label))
                runs.Add((label, i));
        }
        Dictionary<int, PeriodLabel> moved = [];
        int inOrder = runs.Zip(runs.Skip(1)).Count(pair => Math.Abs(pair.First.Label.Number - pair.Second.Label.Number) is 1 or >= 51);
        if (inOrder * 2 < runs.Count)
            return moved;
        for (int i = 0; i < runs.Count; i++)
        {
            // Where the weeks start again, as for the next region, there is no neighbour.
            var label = runs[i].Label;
            var before = i > 0 && label != runs[0].Label ? runs[i - 1].Label : null;
            var after = i + 1 < runs.Count && runs[i + 1].Label != runs[0].Label ? runs[i + 1].Label : null;
            if ((Shift(label, before, after) ?? (before is null || after is null ? null : Shift(label, after, before))) is not { } shift)
                continue;
            for (int at = runs[i].From; at < (i + 1 < runs.Count ? runs[i + 1].From : rows.Count); at++)
                moved[rows[at]] = label with { Year = label.Year + shift };
            notes.Add($"By its place among the rows, {Phrase.Quote(label.Text)} was read as week {label.Number} of "
                + $"{label.Year + shift}: the year beside it is a calendar year.");
        }
        return moved;
    }

    private static int? Shift(PeriodLabel week, PeriodLabel? before, PeriodLabel? after)
    {
        bool Ends(PeriodLabel? label, int year) => label?.Year == year && label.Number >= 51;
        bool Starts(PeriodLabel? label, int year) => label?.Year == year && label.Number <= 2;
        return week.Number == 1 && Ends(before, week.Year) && (after is null || Starts(after, week.Year + 1)) ? 1
            : week.Number >= 52 && Starts(after, week.Year) && (before is null || Ends(before, week.Year - 1)) ? -1
            : null;
    }
}
