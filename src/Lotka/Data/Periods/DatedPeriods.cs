using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>The periods behind a column of dates, each of which may start, halve or end its period.</summary>
internal sealed class DatedPeriods
{
    private readonly Spacing spacing;
    private readonly Meaning heading;
    private readonly Notes notes;

    public DatedPeriods(List<PeriodLabel> labels, Func<PeriodLabel, int> dayOf, TimeEvidence evidence,
        ReadOptions options, Notes notes)
    {
        (spacing, heading, this.notes) = (new Spacing(labels.Select(dayOf)), evidence.Heading, notes);
        bool named = labels.TrueForAll(label => label.Form == LabelForm.Month);
        Kind = evidence.IsLineList ? named ? PeriodKind.Month : PeriodKind.Day
            : named && ((spacing.Days.Count < 4 && spacing.Kind != PeriodKind.Year) || !spacing.IsRegular)
                ? PeriodKind.Month
            : options.Period is { } asked && Allows(asked) ? asked
            : options.Weeks is not null && spacing.UsualGap == 7 ? PeriodKind.Week
            : spacing.IsRegular ? spacing.Kind
            : throw Irregular(labels.Find(label => dayOf(label) == spacing.Odd())!, evidence);
        if (Kind == options.Period && (Kind == PeriodKind.Day || Allows(Kind)))
            notes.Use("period");
        if (Kind == PeriodKind.Day && !evidence.IsLineList && options.Period is null)
        {
            RefuseSwapped(labels, evidence);
            if (spacing.UsualGap > 1 && !options.MissingIsZero)
                notes.Add($"The dates are uneven, mostly {spacing.UsualGap} days apart, "
                    + "and each count was read as one day's. "
                    + $"If each covers the days since the last, give {Advice.Setting("period", "week")} "
                    + $"{Advice.Setting("missing", "zero")}.");
        }
        Start = Kind == PeriodKind.Day ? day => day : Kind == PeriodKind.Week ? WeekStart(options.Weeks) : MonthStart();
    }

    public PeriodKind Kind { get; }

    /// <summary>From a date to the first day of its period, both as day numbers.</summary>
    public Func<int, int> Start { get; }

    // The option names the file's own period only where the spacing leaves doubt; otherwise it adds periods up, later.
    private bool Allows(PeriodKind asked) =>
        spacing.Days.Count == 1 || (!spacing.IsRegular && (asked == PeriodKind.Day || asked == spacing.Kind))
        || (asked == PeriodKind.Month
            && (spacing.Kind > PeriodKind.Month || (!spacing.IsRegular && spacing.UsualGap >= 26)));

    // What a spreadsheet makes of monthly day-first dates when it reads them month-first.
    private void RefuseSwapped(List<PeriodLabel> labels, TimeEvidence evidence)
    {
        if (spacing.Days[^1] - spacing.Days[0] > 300
            && labels.TrueForAll(label => label is { Form: LabelForm.Date, Number: 1, Day: <= 12 }))
        {
            throw new InputException($"{evidence.Place(labels[^1])}: every date, such "
                + $"as {Phrase.Quote(labels[^1].Text)}, is from 1 to 12 January, as if day and month were swapped. "
                + $"Correct them; if they are days, give {Advice.Setting("period", "day")}.");
        }
    }

    private InputException Irregular(PeriodLabel odd, TimeEvidence evidence)
    {
        string unit = Phrase.Noun(spacing.Kind);
        return new InputException(spacing.Step > 1
            ? $"{evidence.Place(odd)}: the dates, such as {Phrase.Quote(odd.Text)}, are {spacing.Step} {unit}s apart. "
                + $"Give daily, weekly or monthly counts; if each count covers one {unit} and the others are missing, "
                + $"say so with {Advice.Setting("period", unit)}."
            : $"{evidence.Place(odd)}: {Phrase.Quote(odd.Text)} is out of step with the other dates, "
                + $"which are mostly {spacing.UsualGap} days apart. "
                + $"Correct it, or say what a count covers: {Advice.Setting("period", "day")}, "
                + $"{Advice.Setting("weeks")} iso|epi or {Advice.Setting("period", "month")}.");
    }

    private Func<int, int> WeekStart(WeekNumbering? numbering)
    {
        if (numbering is { } chosen)
        {
            var rule = Weeks.FirstDay(chosen);
            notes.Use("weeks");
            if (spacing.Days.Exists(day => Weeks.Holding(day, rule) != day))
                notes.Add($"Each date was moved to the start of its week, in {Weeks.Describe(rule)}.");
            return day => Weeks.Holding(day, rule);
        }
        var weekday = DateOnly.FromDayNumber(spacing.Days[0]).DayOfWeek;
        var (back, point) = heading.Has(Meaning.Start) ? (0, "first")
            : heading.Has(Meaning.End) ? (6, "last")
            : heading.Has(Meaning.Middle) ? (3, "middle")
            : heading.Has(Meaning.Epidemiological) && weekday == DayOfWeek.Saturday ? (6, "last")
            : (0, "first");
        if (back > 0 || weekday is not (DayOfWeek.Sunday or DayOfWeek.Monday))
            notes.Add($"Each date is a {weekday}, and was read as the {point} day of its week. "
                + $"{Advice.Setting("weeks")} iso|epi takes the calendar week that holds it.");
        return day => day - back;
    }

    private Func<int, int> MonthStart()
    {
        int months = Kind == PeriodKind.Month ? 1 : Kind == PeriodKind.Quarter ? 3 : 12;
        var first = DateOnly.FromDayNumber(spacing.Days[0]);
        int back = first.Day >= 25 ? months - 1 : first.Day >= 14 ? (months - 1) / 2 : 0;
        if (months > 1)
            notes.Add($"The dates are {months} months apart, so each count was read as a {Phrase.Noun(Kind)}'s total. "
                + $"{Advice.Setting("period", "month")} reads single months.");
        if (spacing.Days.Exists(day => DateOnly.FromDayNumber(day).Day != 1))
            notes.Add($"Dates such as {Wording.Date(first)} were read as the {Phrase.Noun(Kind)} that holds them.");
        return day => Spacing.StartOfMonth(Spacing.MonthIndex(day) - back);
    }
}
