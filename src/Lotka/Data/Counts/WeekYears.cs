using Lotka.Data.Periods;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>
/// Mends a week at the turn of the year that is written with the calendar year of one of its days, as "2019, 1" is
/// for 30 December 2019. The weeks around it show which year is meant.
/// </summary>
internal static class WeekYears
{
    public static void Mend(List<Entry> entries, Notes notes)
    {
        if (entries is not [{ Label.Form: LabelForm.Week, Tally: 0 }, ..])
            return;
        foreach (var own in entries.GroupBy(entry => entry.Owner).Select(group => group.ToList()))
        {
            var weeks = own.ConvertAll(entry => (entry.Label.Year, entry.Label.Number));
            var known = weeks.ToHashSet();
            int steps = weeks.Zip(weeks.Skip(1), (a, b) => Math.Abs(a.Number - b.Number))
                .Count(gap => gap is 1 or >= 51);
            for (int i = 0; i < own.Count; i++)
            {
                var (year, week) = weeks[i];
                if (week is > 1 and < 52 || own[i].Cell.Length == 0
                    || !((steps * 2 >= own.Count && StandsAtOtherTurn(weeks, i)) || FillsHole(known, year, week)))
                    continue;
                weeks[i] = (week == 1 ? year + 1 : year - 1, week);
                own[i].Label = own[i].Label with { Year = weeks[i].Year };
                notes.Add($"{Phrase.Quote(own[i].Label.Text)} was read as week {week} of {weeks[i].Year}, to go with "
                    + "the weeks around it: its year is a calendar year.");
            }
        }
    }

    // The rows run up or down through the weeks.
    private static bool StandsAtOtherTurn(List<(int Year, int Number)> weeks, int i)
    {
        var (year, week) = weeks[i];
        bool Ends(int step, int of) => weeks.ElementAtOrDefault(i + step) is { Number: >= 51 } other
            && other.Year == of;
        bool Starts(int step, int of) => weeks.ElementAtOrDefault(i + step) is { Number: <= 2 } other
            && other.Year == of;
        return week == 1
            ? (Ends(-1, year) && (i + 1 == weeks.Count || Starts(1, year + 1)))
            || (Ends(1, year) && Starts(-1, year + 1))
            : (Starts(1, year) && (Ends(-1, year - 1) || (i == 0 && weeks.ElementAtOrDefault(2) == (year, 2))))
                || (Starts(-1, year) && Ends(1, year - 1));
    }

    // In sorted rows: the week is alone where it stands, or does not exist, and is the only one missing at the other
    // turn.
    private static bool FillsHole(HashSet<(int, int)> known, int year, int week)
    {
        bool Has(int of, params int[] weeks) => Array.Exists(weeks, number => known.Contains((of, number)));
        static bool IsLong(int of) => Weeks.Start(of, 53, DayOfWeek.Monday) is not null;
        return week == 1
            ? !Has(year, 2, 3, 4) && Has(year, 52) && !Has(year + 1, 1) && Has(year + 1, 2) && !Has(year - 1, 52)
            : (week == 53 ? IsLong(year - 1) : !Has(year, 49, 50, 51) && !Has(year + 1, 1))
                && Has(year - 1, week - 1) && !Has(year - 1, week) && Has(year, 1);
    }
}
