using Lotka.Data.Periods;
using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <summary>The file's own periods, and the longer ones that they are added into.</summary>
internal sealed class Regrouping
{
    private readonly DayOfWeek weeks;

    public Regrouping(PeriodKind own, string file, ReadOptions options, Notes notes)
    {
        (Own, Kind, weeks) = (own, options.Period ?? own, Weeks.FirstDay(options.Weeks ?? WeekNumbering.Iso));
        if (Kind < own || (own == PeriodKind.Week && Kind > own))
        {
            throw new InputException($"{file}: the counts are by {Phrase.Noun(own)}, and {Phrase.Noun(own)}s cannot be "
                + $"{(Kind < own ? "split" : "added")} into whole {Phrase.Noun(Kind)}s. "
                + $"Leave out {Advice.Setting("period")}.");
        }
        if (Kind == own)
            return;
        string into = Kind == PeriodKind.Week
            ? $"{Weeks.Describe(weeks)}. {Advice.Setting("weeks")} iso|epi decides"
            : $"{Phrase.Noun(Kind)}s";
        notes.Add($"The {Phrase.Noun(own)}s were added into {into}.");
        notes.Use(Kind == PeriodKind.Week ? ["period", "weeks"] : ["period"]);
    }

    public PeriodKind Own { get; }

    public PeriodKind Kind { get; }

    /// <summary>The start of the longer period that holds one of the file's own.</summary>
    public int Start(int own)
    {
        if (Kind == Own)
            return own;
        int month = Spacing.MonthIndex(own);
        return Kind == PeriodKind.Week
            ? Weeks.Holding(own, weeks)
            : Spacing.StartOfMonth(month
                - (month % (Kind == PeriodKind.Year ? 12 : Kind == PeriodKind.Quarter ? 3 : 1)));
    }
}
