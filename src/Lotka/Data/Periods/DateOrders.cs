using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>
/// Settles whether dates such as 01/02/2024 put the day or the month first, by all of them and their spacing.
/// </summary>
internal static class DateOrders
{
    /// <summary>
    /// The day number of a <see cref="LabelForm.ThreeNumbers"/> label, or null when that order gives no date.
    /// </summary>
    public static int? Read(PeriodLabel label, DateOrder order) => order switch
    {
        DateOrder.DayFirst => PeriodLabel.DayNumber(PeriodLabel.FullYear(label.Year), label.Day, label.Number),
        DateOrder.MonthFirst => PeriodLabel.DayNumber(PeriodLabel.FullYear(label.Year), label.Number, label.Day),
        _ => PeriodLabel.DayNumber(PeriodLabel.FullYear(label.Number), label.Day, label.Year),
    };

    /// <param name="otherDays">The file's dates that have only one reading.</param>
    public static DateOrder Settle(List<PeriodLabel> labels, List<int> otherDays, TimeEvidence evidence,
        DateOrder? chosen, Notes notes)
    {
        DateOrder[] orders =
            chosen is { } given ? [given] : [DateOrder.DayFirst, DateOrder.MonthFirst, DateOrder.YearFirst];
        List<Reading> readings = [.. orders
            .Where(order => labels.TrueForAll(label => Read(label, order) is not null)).Select(order =>
                new Reading(order, new Spacing(labels.Select(label => Read(label, order)!.Value).Concat(otherDays))))];
        // A slip in one date must not hand the column to the rare year-first order.
        if (chosen is null && readings is [{ Order: DateOrder.YearFirst, Spacing.Coverage: < 0.5 }])
            readings.Clear();
        if (readings.Count == 0)
            throw NoReading(labels, orders, evidence);
        var best = Best(readings, labels, evidence);
        if (chosen is null)
        {
            string why =
                readings.Count == 1 ? "the only order that fits them all" : "the order that spaces them evenly";
            notes.Add($"Dates such as {Phrase.Quote(labels[^1].Text)} were read as {Describe(best.Order)}, {why}. "
                + $"{Advice.Setting("date_order")} decides.");
        }
        return best.Order;
    }

    private static Reading Best(List<Reading> readings, List<PeriodLabel> labels, TimeEvidence evidence)
    {
        double Score(Reading reading) => reading.Spacing.Coverage
            * (reading.Order == DateOrder.YearFirst ? 0.7 : 1) * (reading.Spacing.Kind == PeriodKind.Month
                && evidence.Heading.IsOnly(Meaning.Month, Meaning.Date | Meaning.Start) ? 2 : 1);
        var best = readings.MaxBy(Score)!;
        var rival = readings.Find(other => labels.Exists(label => Read(label, other.Order) != Read(label, best.Order))
            && (Score(other) * 1.25 > Score(best) || (Score(best) < 0.5 && Score(other) * 3 > Score(best))));
        if (rival is null)
            return best;
        var example = labels.Find(label => Read(label, rival.Order) != Read(label, best.Order))!;
        string Choice(Reading reading) =>
            $"{Phrase.Day(Read(example, reading.Order)!.Value)} ({Describe(reading.Order)}: "
            + $"{Advice.Setting("date_order", Initials(reading.Order))}, "
            + $"a count a {Phrase.Noun(reading.Spacing.Kind)})";
        throw new InputException($"{evidence.Place(example)}: {Phrase.Quote(example.Text)} is either {Choice(best)} "
            + $"or {Choice(rival)}, and the other dates do not settle it. Choose one.");
    }

    private static InputException NoReading(List<PeriodLabel> labels, DateOrder[] orders, TimeEvidence evidence)
    {
        var likeliest = orders.Take(2).MaxBy(order => labels.Count(label => Read(label, order) is not null));
        var bad = labels.Find(label => Read(label, likeliest) is null)!;
        string why = orders.Length == 1 ? $"as {Advice.Setting("date_order")} asks" : "as the other dates are";
        return new InputException($"{evidence.Place(bad)}: {Phrase.Quote(bad.Text)} is not a date when read "
            + $"as {Describe(likeliest)}, {why}. Correct it, so that every date has the same order.");
    }

    private static string Describe(DateOrder order) => order switch
    {
        DateOrder.DayFirst => "day/month/year",
        DateOrder.MonthFirst => "month/day/year",
        _ => "year/month/day",
    };

    private static string Initials(DateOrder order) =>
        string.Concat(Describe(order).Split('/').Select(part => part[0]));

    private sealed record Reading(DateOrder Order, Spacing Spacing);
}
