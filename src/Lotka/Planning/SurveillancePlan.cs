using Lotka.Data;
using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Likelihood;

namespace Lotka.Planning;

/// <summary>Checks an observation model against a series, and makes its <see cref="Surveillance"/>.</summary>
/// <param name="series">As it was read: the latest periods are the file's, whatever part is fitted.</param>
internal sealed class SurveillancePlan(CaseSeries series, ObservationModel model, ColumnChoice columns)
{
    // Facilities can send more reports than were expected, but not half as many again.
    private const double MostCompleteness = 1.5;

    /// <summary>That of a whole series, with a population that stays the same.</summary>
    public static Surveillance Of(CaseSeries series, FitSettings settings) =>
        new SurveillancePlan(series, settings.Observation, new ColumnChoice(series, null, 0)).Over(series.Span);

    /// <exception cref="InputException">A setting is impossible, or contradicts the counts.</exception>
    /// <param name="estimatesFraction">Whether a range for the reporting fraction is estimated, or held.</param>
    public Surveillance Over(Period fitted, bool estimatesFraction = false)
    {
        var reported = model.Reported;
        foreach (double end in new[] { reported.Low, reported.High })
            Require(end is > 0 and <= 1, "fraction", end, "Give a share above 0 and at most 1.");
        Require(model.FractionRange is null || model.Fraction == 1, "fraction", model.Fraction,
            "Give a share or a range, not both.");
        Require(model.FractionRange is null || reported.Low < reported.High, "fraction", reported.Low,
            "Give a range with its smaller end first.");
        Require(model.ImportedPerDay is >= 0 and < double.PositiveInfinity, "imported", model.ImportedPerDay,
            "Give cases a day, or a column.");
        Require(model.ImportedPerDay * series.Observations.Sum(seen => seen.Cases is null ? 0 : seen.Period.Days)
            <= 2 * series.Total,
            "imported", model.ImportedPerDay,
            $"That is far more than all the cases of {series.Label}. Give cases a day.");
        Require(model.ImportedPerDay == 0
            || model.ImportedColumn is null, "imported", model.ImportedPerDay, "Give a rate or a column, not both.");
        return new Surveillance(fitted)
        {
            Fraction = model.FractionRange is null ? model.Fraction : reported.AsPrior.Median,
            UnsureFraction = model.FractionRange is null || !estimatesFraction ? null
                : new(Unknowns.Fraction, UnsureRates.OfShare(reported), IsPositive: true) { IsCarried = true },
            Completeness = model.CompletenessColumn is { } completeness ? Completeness(completeness) : null,
            Arrived = model.LatestShares.Count > 0 ? ByShares() : ByDelay(),
            Changes = [.. model.Changes.OrderBy(change => change.Key)
                .Select(change => Change(change.Key, change.Value, fitted))],
            Imported = model.ImportedColumn is { } imported ? Imported(imported) : null,
            ImportedPerDay = model.ImportedPerDay,
        };
    }

    private static void Require(bool holds, string key, double value, string fix)
    {
        if (!holds)
            throw new InputException(
                $"{Advice.Setting($"observation.{key}")} = {Wording.Exact(value)} is impossible. {fix}");
    }

    private static ReportingChange Change(DateOnly day, double? factor, Period fitted)
    {
        Require(factor is null or (> 0 and < double.PositiveInfinity), $"changes.{Wording.Date(day)}", factor
            ?? 0, "Give a factor above zero.");
        return factor is not null || (day > fitted.Start && day <= fitted.End)
            ? new ReportingChange(day, factor)
            : throw new InputException($"The change in reporting on {Wording.Date(day)} cannot be estimated: it needs "
                + $"counts before and after it, and the fit covers {fitted}. Correct the date, or leave it out.");
    }

    private Func<Period, double> ByShares()
    {
        Require(model.DelayDays is null && model.AsOf is null, "latest_shares", model.LatestShares[0],
            $"Give these or {Advice.Setting("observation.delay_days")}, not both.");
        foreach (double share in model.LatestShares)
            Require(share is > 0 and <= 1, "latest_shares", share,
                "Give shares above 0 and at most 1, the latest period's first.");
        var shares = series.Observations.Reverse().Zip(model.LatestShares)
            .ToDictionary(pair => pair.First.Period, pair => pair.Second);
        return period => shares.GetValueOrDefault(period, 1);
    }

    // With an exponential wait, a case of day t has arrived by day T with chance 1 − exp(−(T − t) / mean).
    private Func<Period, double> ByDelay()
    {
        if (model is { AsOf: null, DelayDays: null })
            return _ => 1;
        double mean = model.DelayDays ?? 0;
        Require(mean is >= 0 and < 3650, "delay_days", mean, "Give the mean wait in days.");
        var (last, asOf) = (series.Observations[^1].Period, model.AsOf ?? series.Span.End);
        if (asOf < last.Start)
            throw new InputException($"{Advice.Setting("observation.as_of", Wording.Date(asOf))} is before the last "
                + $"period, {last}. Give the file's date.");
        double DaysArrived(DateOnly from) =>
            asOf.DayNumber + 1 - from.DayNumber is > 0 and var days ? days - mean * (1 - Math.Exp(-days / mean)) : 0;
        return period => (DaysArrived(period.Start) - DaysArrived(period.Next)) / period.Days;
    }

    private Measurements Completeness(string name)
    {
        var column = columns.Beside(name, adds: false);
        double whole = column.Values.Max() > MostCompleteness ? 100 : 1;
        CheckEach(column,
            (value, cases) => value >= 0 && value <= MostCompleteness * whole && (value > 0 || cases is null or 0),
            "Give a share or a percentage, above zero where there are cases.");
        if (whole > 1)
            columns.Notes.Add($"{name} was read as a percentage.");
        return column with { Values = [.. column.Values.Select(value => value / whole)] };
    }

    private Measurements Imported(string name)
    {
        var column = columns.Beside(name, adds: true);
        CheckEach(column, (value, cases) => value >= 0 && !(value > cases),
            "The cases must include the imported ones: give their total.");
        return column;
    }

    private void CheckEach(Measurements column, Func<double, long?, bool> isPossible, string fix)
    {
        foreach (var (period, cases) in series.Observations)
        {
            if (column.At(period.Start) is { } value && !isPossible(value, cases))
                throw new InputException($"{series.Label}: {column.Name} is {Wording.Exact(value)} on "
                    + $"{Wording.Date(period.Start)}, with {Wording.Count(cases ?? 0, "case")}. {fix}");
        }
        if (series.Observations.Count(seen =>
            seen.Cases is not null && column.At(seen.Period.Start) is null) is > 0 and var gaps)
            columns.Notes.Add($"{column.Name} is missing in {Wording.Count(gaps, Phrase.Noun(series.Kind))}. "
                + "There its mean over the year before was used.");
    }
}
