using Lotka.Data.Periods;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>
/// Where the calendar year turns in a table of seasons: under 2017/18, July to December are 2017 and the rest 2018.
/// </summary>
internal static class YearTurn
{
    /// <summary>The number of the month or week that starts each season, or 1 for calendar years.</summary>
    /// <param name="listed">One year's months or weeks, in the file's order.</param>
    /// <param name="isOwnYear">The year stands beside each month, or over it, and so is its calendar year.</param>
    public static int First(PeriodLabel year, List<PeriodLabel> listed, bool isOwnYear, string place,
        ReadOptions options, Notes notes)
    {
        int cycle = listed[0].Form switch { LabelForm.Week => 52, LabelForm.Quarter => 4, _ => 12 };
        List<int> numbers = [.. listed.Select(label => label.Number).Distinct()];
        bool isSeason = year.Form == LabelForm.Season;
        if (isSeason && !WrapsOnce(numbers, cycle))
            numbers.Reverse();
        bool wraps = WrapsOnce(numbers, cycle);
        notes.Use("year_start");
        if (options.YearStart is { } month)
            return month > 1 && wraps && cycle == 52 ? numbers[0] : ((month - 1) * cycle / 12) + 1;
        if (!isSeason && (isOwnYear || !wraps))
            return 1;
        string first = Phrase.Quote(listed.Find(label => label.Number == numbers[0])!.Text);
        if (wraps && (isSeason || options.Year == year.Year))
        {
            notes.Add($"Each season starts with {first}, and the periods after December are in the next year. "
                + $"{Advice.Setting("year_start")} decides.");
            return numbers[0];
        }
        throw new InputException(isSeason
            ? $"{place}: the order of the periods does not show where a season such "
                + $"as {Phrase.Quote(year.Text)} starts. Give its month with {Advice.Setting("year_start")}."
            : $"{place}: the periods of {year.Text} run from {first} past the new year. If those "
                + $"after December are in {year.Year + 1}, give the first month with {Advice.Setting("year_start")}; "
                + $"if all are in {year.Year}, give {Advice.Setting("year_start", "1")}.");
    }

    private static bool WrapsOnce(List<int> numbers, int cycle)
    {
        int wraps = 0;
        for (int i = 1; i < numbers.Count; i++)
        {
            bool wrapped = numbers[i] < numbers[i - 1];
            if (numbers[i] - numbers[i - 1] + (wrapped ? cycle : 0) > Math.Max(1, cycle / 4))
                return false;
            wraps += wrapped ? 1 : 0;
        }
        return wraps == 1 && numbers[^1] < numbers[0];
    }
}
