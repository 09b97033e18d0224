using Lotka.Models;
using Lotka.Models.Language;
using Lotka.Planning;

namespace Lotka.Fitting;

/// <summary>How counts scatter around what the model expects.</summary>
public enum CountNoise
{
    /// <summary>By chance and by an estimated share, cv, beyond it.</summary>
    NegativeBinomial,

    /// <summary>By chance alone.</summary>
    Poisson,
}

/// <summary>How cases become the counts of a series. By default each is local, and is reported at once.</summary>
public sealed record ObservationModel
{
    /// <summary>How the counts scatter.</summary>
    [Setting("noise")]
    public CountNoise Noise { get; init; }

    /// <summary>The share of the model's reported cases that is in the counts. Counts alone cannot tell it.</summary>
    public double Fraction { get; init; } = 1;

    /// <summary>
    /// In place of <see cref="Fraction"/>: the central 95% of what it may be. R0 then carries that doubt, unless the
    /// rates are <see cref="FitRates.Fixed"/>, which holds it at the geometric mean of the two.
    /// </summary>
    public (double Low, double High)? FractionRange { get; init; }

    /// <summary>Either of the two. A number is a range whose ends are the same.</summary>
    [Setting("fraction", Member = nameof(Fraction))]
    internal PlausibleRange Reported
    {
        get => FractionRange is var (low, high) ? new(low, high) : new(Fraction, Fraction);
        init => (Fraction, FractionRange) =
            value.Low.Equals(value.High) ? (value.Low, ((double, double)?)null) : (1, (value.Low, value.High));
    }

    /// <summary>
    /// The case file's column with each period's share of reports received, as a fraction or a percentage.
    /// </summary>
    [Setting("completeness")]
    public string? CompletenessColumn { get; init; }

    /// <summary>The mean wait, in days, until a case is in the file. The latest periods are then incomplete.</summary>
    [Setting("delay_days")]
    public double? DelayDays { get; init; }

    /// <summary>
    /// With <see cref="DelayDays"/>: the last day whose reports are in the file. By default the series' last day.
    /// </summary>
    [Setting("as_of")]
    public DateOnly? AsOf { get; init; }

    /// <summary>
    /// In place of <see cref="DelayDays"/>: the share that has arrived of the latest period, the one before, and so on.
    /// </summary>
    [Setting("latest_shares")]
    public IReadOnlyList<double> LatestShares { get; init; } = [];

    /// <summary>Days from which reporting is so many times as likely as before. A null factor is estimated.</summary>
    [Setting("changes", "DATE=FACTOR", Words = ["estimate"])]
    public IReadOnlyDictionary<DateOnly, double?> Changes { get; init; } = new Dictionary<DateOnly, double?>();

    /// <summary>The cases a day, among the counts, that were infected elsewhere.</summary>
    public double ImportedPerDay { get; init; }

    /// <summary>In place of <see cref="ImportedPerDay"/>: the case file's column that counts them.</summary>
    public string? ImportedColumn { get; init; }

    /// <summary>A number is a rate, and any other text names a column.</summary>
    [Setting("imported", "COLUMN|RATE",
        "The cases among the counts that were infected elsewhere: a column, or a number a day.",
        Member = nameof(ImportedColumn))]
    internal string? Imported
    {
        get => ImportedColumn ?? (ImportedPerDay == 0 ? null : Wording.Exact(ImportedPerDay));
        init =>
            (ImportedPerDay, ImportedColumn) = value is not null && ExpressionParser.NumberOrNull(value) is { } perDay
                ? (perDay, (string?)null)
                : (0.0, value);
    }

    /// <summary>What this assumes, for a reader.</summary>
    internal IEnumerable<string> Sentences() => new[]
    {
        Noise == CountNoise.Poisson ? "Counts are Poisson." : null,
        FractionRange is var (low, high)
            ? $"{Wording.Number(100 * low)}% to {Wording.Number(100 * high)}% of the cases "
                + "are taken to be in the counts."
            : Fraction < 1 ? $"{Wording.Number(100 * Fraction)}% of the cases are taken to be in the counts."
            : CompletenessColumn is null && Changes.Count == 0 ? "Every case is taken to be reported." : null,
        CompletenessColumn is null ? null
            : $"Each period's expected count is scaled by the column {CompletenessColumn}.",
        DelayDays > 0
            ? $"Reports take {Wording.Number(DelayDays)} days on average, so the latest periods are incomplete."
            : null,
        AsOf is { } day ? $"The file holds the reports up to {Wording.Date(day)}." : null,
        LatestShares.Count == 0 ? null
            : $"The latest periods, going back, "
                + $"are {string.Join(", ", LatestShares.Select(share => $"{Wording.Count(100 * share)}%"))} complete.",
        ImportedColumn is not null
            ? $"The cases in the column {ImportedColumn} are imported: they can infect mosquitoes, but are in no R0."
            : ImportedPerDay > 0 ? $"{Wording.Number(ImportedPerDay)} cases a day are imported: "
                + "they can infect mosquitoes, but are in no R0."
            : "Every case is taken to be local.",
    }.OfType<string>().Concat(Changes.OrderBy(change => change.Key)
        .Select(change => $"Reporting changed on {Wording.Date(change.Key)} by "
            + (change.Value is { } factor ? $"a factor of {Wording.Number(factor)}." : "a factor that is estimated.")));
}
