using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <summary>Recognises cumulative counts, which must never be fitted, and differences them when asked to.</summary>
internal static class RunningTotals
{
    // A fall to less than this share of the total is no correction.
    private const double LeastKept = 0.8;

    private static string Fix => $"Give {Advice.Setting("cumulative")} to difference them, "
        + $"or {Advice.Setting("cumulative", "false")} if each is one period's new cases.";

    /// <summary>
    /// Why the counts may be a running total, and whether that is likely enough to refuse them; null if they cannot be.
    /// </summary>
    public static (string Text, bool Refuses)? Suspect(string name, RegionCounts given, PeriodKind kind, string place)
    {
        if (Vocabulary.Of(name).Has(Meaning.Cumulative))
            return ($"{place}: {Phrase.Quote(name)} is cumulative, "
                + $"a running total and not each period's cases. {Fix}", true);
        var (starts, totals) = InOrder(given);
        var (mended, corrections) = Mended(totals);
        var runs = Runs(mended);
        int enough = kind switch { PeriodKind.Day => 40, PeriodKind.Week => 20, _ => 12 };
        // Zeros before the first case are no evidence either way. A rise with dips in it must be longer, a dozen
        // periods for each, and well on its way after a third of the time, as an outbreak is not.
        List<long> rise = runs.Count == 1 ? runs[0].FindAll(cases => cases > 0) : [];
        bool isLong = corrections.Count == 0 ? rise.Count >= enough
            : rise.Count * 4 >= enough * 5 && rise.Count >= 12 * corrections.Count
                && (rise[rise.Count / 3] - rise[0]) * 8 >= rise[^1] - rise[0];
        string seldom = corrections.Count == 0 ? "never" : "hardly ever";
        if (isLong && Accumulates(rise) && !GrowsExponentially(rise))
        {
            return ($"{place}: the counts {seldom} fall in {Wording.Count(starts.Count, Phrase.Noun(kind))}, from "
                + $"{Wording.Count(totals[0])} to {Wording.Count(totals[^1])}, "
                + $"so they look cumulative: a running total. {Fix}", true);
        }
        if (runs.Count > 1 && RestartMonth(mended, starts, kind) is not null
            && runs.FindAll(run => Accumulates(run) && run[0] * 3 <= run[^1]).Count >= Math.Max(2, runs.Count - 2))
            return ($"{place}: the counts rise through each year and then start again, so they look cumulative: "
                + $"a running total. {Fix}", true);
        return runs.Count == 1 && runs[0].Count >= 6 && runs[0][0] < runs[0][^1]
            ? ($"{(corrections.Count == 0 ? Doubt.NeverFall : Doubt.HardlyFall)}, and were read as a rising outbreak. "
                + $"If they are a running total, give {Advice.Setting("cumulative")}.", false)
            : null;
    }

    public static void Difference(RegionCounts region, PeriodKind kind, string place, Notes notes)
    {
        var (starts, totals) = InOrder(region);
        var (mended, corrections) = Mended(totals);
        int? restartMonth = RestartMonth(mended, starts, kind);
        bool restarts = restartMonth is not null;
        for (int i = 1; i < starts.Count; i++)
        {
            bool isNewYear = Month(starts[i], kind) == restartMonth && Month(starts[i - 1], kind) != restartMonth;
            if (corrections.Contains(i))
            {
                region.Cases.Remove(starts[i]);
                notes.Add($"The running total falls a little on {Phrase.Day(starts[i])}, as after a correction, "
                    + "so that period is missing.");
                continue;
            }
            if (totals[i] < totals[i - 1] && !restarts)
            {
                throw new InputException($"{place}: the running total falls from {Wording.Count(totals[i - 1])} to "
                    + $"{Wording.Count(totals[i])} on {Phrase.Day(starts[i])}. Correct it or leave it empty; "
                    + $"if the counts are not cumulative, leave out {Advice.Setting("cumulative")}.");
            }
            if (!isNewYear && Period.OfDayNumber(kind, starts[i - 1]).Next.DayNumber != starts[i])
                region.Cases.Remove(starts[i]); // the difference covers a gap too
            else if (!isNewYear && totals[i] >= totals[i - 1])
                region.Cases[starts[i]] = totals[i] - totals[i - 1];
        }
        notes.Add($"The running totals{(restarts ? ", which start again each year," : "")} were differenced. "
            + "The period after a gap is missing.");
        SettleFirst(region, starts, startsMidYear: restarts && Month(starts[0], kind) != restartMonth, notes);
    }

    // The totals as they would be without their few small falls, and where those are.
    private static (List<long> Totals, List<int> Corrections) Mended(List<long> totals)
    {
        var (mended, corrections) = (new List<long>(), new List<int>());
        long removed = 0, before = 0;
        foreach (long total in totals)
        {
            bool isCorrection = total < before && total >= LeastKept * before;
            if (isCorrection)
                corrections.Add(mended.Count);
            removed = isCorrection ? removed + before - total : total < before ? 0 : removed;
            mended.Add(total + removed);
            before = total;
        }
        return corrections.Count <= (totals.Count + 4) / 12 ? (mended, corrections) : (totals, []);
    }

    // The first total is one period's cases only if counting began then.
    private static void SettleFirst(RegionCounts region, List<int> starts, bool startsMidYear, Notes notes)
    {
        long largest = starts.Skip(1).Select(start => region.Cases.GetValueOrDefault(start)).DefaultIfEmpty().Max();
        if (starts.Count > 1 && (startsMidYear || region.Cases[starts[0]] > 3 * largest))
        {
            region.Cases.Remove(starts[0]);
            notes.Add("The first total includes earlier periods, so the first period is missing.");
        }
        else
        {
            notes.Add("The first total was read as the first period's cases.");
        }
    }

    private static (List<int> Starts, List<long> Totals) InOrder(RegionCounts region)
    {
        List<int> starts = [.. region.Cases.Keys.Order()];
        return (starts, starts.ConvertAll(start => region.Cases[start]));
    }

    // A week belongs to the month of its middle.
    private static int Month(int start, PeriodKind kind) =>
        DateOnly.FromDayNumber(start + (kind == PeriodKind.Week ? 3 : 0)).Month;

    // Null unless the totals fall only at the start of one month of the year.
    private static int? RestartMonth(List<long> totals, List<int> starts, PeriodKind kind)
    {
        List<int> falls = [.. Enumerable.Range(1, totals.Count - 1).Where(i => totals[i] < totals[i - 1])];
        if (falls.Count == 0 || kind == PeriodKind.Year)
            return null;
        int month = Month(starts[falls[0]], kind);
        bool StartsMonth(int fall) => Month(starts[fall], kind) == month && Month(starts[fall - 1], kind) != month;
        bool isClear = falls.Count > 1 || month == 1 || totals[falls[0]] * 2 < totals[falls[0] - 1];
        return isClear && falls.TrueForAll(StartsMonth) ? month : null;
    }

    private static List<List<long>> Runs(List<long> totals)
    {
        var runs = new List<List<long>>();
        foreach (long total in totals)
        {
            if (runs.Count == 0 || total < runs[^1][^1])
                runs.Add([]);
            runs[^1].Add(total);
        }
        return runs;
    }

    // Real cases add a different number each period; a straight line or a few steps is something else.
    private static bool Accumulates(List<long> run)
    {
        List<long> rises = [.. run.Zip(run.Skip(1), (before, after) => after - before).Where(rise => rise > 0)];
        return rises.Count >= 6 && rises.Max() > rises.Min() + 1;
    }

    // Halfway through exponential growth the logarithm is halfway too. A running total's is most of the way.
    private static bool GrowsExponentially(List<long> run)
    {
        double first = Math.Log(run[0] + 0.5), last = Math.Log(run[^1] + 0.5);
        double middle = (Math.Log(run[run.Count / 2] + 0.5) + Math.Log(run[(run.Count - 1) / 2] + 0.5)) / 2;
        return last - first > 1 && (middle - first) / (last - first) < 0.58;
    }
}
