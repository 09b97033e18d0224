using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>A file's kind of period, and the first day of the period that each label names.</summary>
internal sealed class Timeline
{
    /// <summary>The <see cref="Share"/> of a week 53 that its year does not have.</summary>
    public const string Leftover = "week 53";

    private readonly Dictionary<PeriodLabel, int> starts = [];
    private readonly Dictionary<PeriodLabel, string> shares = [];
    private readonly TimeEvidence evidence;
    private readonly ReadOptions options;
    private readonly Notes notes;

    public Timeline(TimeEvidence evidence, ReadOptions options, Notes notes)
    {
        (this.evidence, this.options, this.notes) = (evidence, options, notes);
        var labels = WithoutTotals(evidence.Labels);
        if (labels.TrueForAll(label => label.Form == LabelForm.Week))
            Kind = NumberWeeks(labels);
        else if (labels.TrueForAll(label => label.Form == LabelForm.Quarter))
            Kind = PlaceQuarters(labels);
        else if (labels.TrueForAll(label => label.IsYear))
            Kind = PlaceYears(labels);
        else
            Kind = PlaceDates(labels);
    }

    public PeriodKind Kind { get; }

    /// <summary>The day number on which the label's period starts, or null for a label that is left out.</summary>
    public int? Start(PeriodLabel label) => starts.TryGetValue(label, out int start) ? start : null;

    /// <summary>
    /// Which share of its period a label names, where there are several to add up: one of a week's reports.
    /// </summary>
    public string Share(PeriodLabel label) => shares.Count == 0 ? "" : shares.GetValueOrDefault(label, "");

    private static int Coarseness(PeriodLabel label) => label.IsYear ? 2 : label.Form == LabelForm.Quarter ? 1 : 0;

    private List<PeriodLabel> WithoutTotals(List<PeriodLabel> labels)
    {
        int finest = labels.Min(Coarseness);
        if (labels.Find(label => Coarseness(label) > finest) is { } total)
            notes.Add($"Totals over longer periods, such as {Phrase.Quote(total.Text)}, were left out.");
        return labels.FindAll(label => Coarseness(label) == finest);
    }

    private PeriodKind Place(List<PeriodLabel> labels, PeriodKind kind, Func<PeriodLabel, int?> start,
        string problem = "is not in the calendar. Correct it.")
    {
        foreach (var label in labels)
        {
            if (start(label) is { } day)
                starts[label] = day;
            else if (evidence.HasCases(label))
                throw new InputException($"{evidence.Place(label)}: {Phrase.Quote(label.Text)} {problem}");
        }
        return starts.Count > 0 ? kind
            : throw new InputException($"{evidence.Place(labels[0])}: {Phrase.Quote(labels[0].Text)} {problem}");
    }

    private PeriodKind PlaceQuarters(List<PeriodLabel> labels)
    {
        static int Start(PeriodLabel label) =>
            Spacing.StartOfMonth((label.Year * 12) + ((label.Number - 1) * 3) - (label.IsFromNovember ? 2 : 0));
        if (labels.Find(label => label.IsFromNovember) is { } example)
        {
            notes.Add("Quarters were counted from November, in years that are named by their end: "
                + $"{Phrase.Quote(example.Text)} starts on {Phrase.Day(Start(example))}.");
        }
        return Place(labels, PeriodKind.Quarter, label => Start(label));
    }

    private PeriodKind PlaceYears(List<PeriodLabel> labels)
    {
        notes.Use("year_start");
        bool seasons = labels.Exists(label => label.Form == LabelForm.Season);
        if (seasons && options.YearStart is null)
            notes.Add($"Seasons such as {Phrase.Quote(labels[0].Text)} were taken to start in July. "
                + $"{Advice.Setting("year_start")} decides.");
        return Place(labels, PeriodKind.Year,
            label => PeriodLabel.DayNumber(label.Year, options.YearStart ?? (seasons ? 7 : 1), 1));
    }

    private PeriodKind NumberWeeks(List<PeriodLabel> labels)
    {
        RefuseHalfYears(labels);
        notes.Use("weeks");
        bool Fits(DayOfWeek day) =>
            labels.TrueForAll(label => Weeks.Start(label.Year, label.Number, day) is not null
                || !evidence.HasCases(label));
        string choice = $". {Advice.Setting("weeks")} iso|epi decides";
        var (first, why) = options.Weeks is { } chosen ? (Weeks.FirstDay(chosen), $"as {Advice.Setting("weeks")} asks")
            : labels.Find(label => label.FirstDay is not null) is { } named
                ? (named.FirstDay!.Value, "as the file calls them" + choice)
            : evidence.Heading.Has(Meaning.Epidemiological) ? (DayOfWeek.Sunday, "as the file calls them" + choice)
            : !Fits(DayOfWeek.Monday) && Fits(DayOfWeek.Sunday)
                ? (DayOfWeek.Sunday, "because only they have its week 53" + choice)
            : (DayOfWeek.Monday, "since the file does not say" + choice);
        notes.Add($"Numbered weeks were read as {Weeks.Describe(first)}, {why}.");
        string problem = $"does not exist: that year has 52 {Weeks.Describe(first)}. Correct it, "
            + $"or choose with {Advice.Setting("weeks")} iso|epi.";
        int? Start(PeriodLabel label) =>
            Weeks.Start(label.Year, label.Number, first) ?? PlaceLeftover(label, labels, first);
        return Place(labels, PeriodKind.Week, Start, problem);
    }

    // S is a week in French and a half year in DHIS2.
    private void RefuseHalfYears(List<PeriodLabel> labels)
    {
        if (options.Weeks is null && !evidence.Heading.Has(Meaning.Week)
            && labels.TrueForAll(label =>
                label.Number <= 2 && Names.Words(label.Text).Exists(word => word is "s" or "sem")))
        {
            throw new InputException($"{evidence.Place(labels[0])}: "
                + $"periods such as {Phrase.Quote(labels[0].Text)} are half years, "
                + "which cannot be read. Give monthly or weekly counts; if these are weeks, "
                + $"give {Advice.Setting("weeks")} iso|epi.");
        }
    }

    // A year's odd days, which some systems call week 53 even where the calendar has none.
    private int? PlaceLeftover(PeriodLabel label, List<PeriodLabel> labels, DayOfWeek first)
    {
        if (evidence.ByOwner is null || !evidence.HasCases(label))
            return null;
        int next = labels.Where(other => other.Year == label.Year + 1).Select(other => other.Number)
            .DefaultIfEmpty().Min();
        notes.Add($"{label.Year} has no week 53. Its cases were "
            + (next == 2 ? $"read as week 1 of {label.Year + 1}, which the file lacks." : "added to week 52."));
        shares[label] = Leftover;
        return Weeks.Start(label.Year, 52, first) + (next == 2 ? 7 : 0);
    }

    private PeriodKind PlaceDates(List<PeriodLabel> labels)
    {
        if (labels.Find(label => label.Form == LabelForm.Week) is { } week)
        {
            throw new InputException($"{evidence.Place(week)}: {Phrase.Quote(week.Text)} is a numbered week among "
                + "dates or months. Write every period in the same way.");
        }
        var unordered = labels.FindAll(label => label.Form == LabelForm.ThreeNumbers);
        var order = unordered.Count == 0 ? default : SettleOrder(unordered, labels);
        Place(labels, PeriodKind.Day,
            label => label.Form == LabelForm.ThreeNumbers ? DateOrders.Read(label, order) : DayOf(label));
        labels = labels.FindAll(starts.ContainsKey);
        if (labels.Exists(label => label.IsUtcEvening) && !evidence.IsLineList)
            MoveToLocalMidnight(labels);
        if (ReportDays.Of(starts, evidence, options, notes) is { } reports)
        {
            foreach (var label in labels)
            {
                shares[label] = reports.Share(starts[label]);
                starts[label] = reports.Start(starts[label]);
            }
            return reports.Kind;
        }
        var dated = new DatedPeriods(labels, label => starts[label], evidence, options, notes);
        foreach (var label in labels)
            starts[label] = dated.Start(starts[label]);
        return dated.Kind;
    }

    private DateOrder SettleOrder(List<PeriodLabel> unordered, List<PeriodLabel> labels)
    {
        notes.Use("date_order");
        List<int> otherDays = [.. labels.Where(label => label.Form != LabelForm.ThreeNumbers)
            .Select(DayOf).OfType<int>()];
        return DateOrders.Settle(unordered, otherDays, evidence, options.DateOrder, notes);
    }

    private static int? DayOf(PeriodLabel label) => label.Form switch
    {
        LabelForm.Month => PeriodLabel.DayNumber(label.Year, label.Number, 1),
        LabelForm.DayOfYear => label.Day <= 365 || DateTime.IsLeapYear(label.Year)
            ? PeriodLabel.DayNumber(label.Year, 1, 1) + label.Day - 1
            : null,
        _ => PeriodLabel.DayNumber(label.Year, label.Number, label.Day),
    };

    // 2020-01-31T22:00Z is how a program in Maputo stores 1 February. Believed only if it makes every date start a
    // month or a week.
    private void MoveToLocalMidnight(List<PeriodLabel> labels)
    {
        int Moved(PeriodLabel label) => starts[label] + (label.IsUtcEvening ? 1 : 0);
        if (!labels.TrueForAll(label => DateOnly.FromDayNumber(Moved(label)).Day == 1)
            && !labels.TrueForAll(label => Moved(label) % 7 == 0))
            return;
        foreach (var label in labels)
            starts[label] = Moved(label);
        notes.Add("Times late in the UTC day were read as local midnight, and so as the next day.");
    }
}
