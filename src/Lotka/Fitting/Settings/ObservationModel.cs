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
    public CountNoise Noise { get; init; }

    /// <summary>The share of the model's reported cases that is in the counts. Counts alone cannot tell it.</summary>
    public double Fraction { get; init; } = 1;

    /// <summary>The case file's column with each period's share of reports received, as a fraction or a percentage.</summary>
    public string? CompletenessColumn { get; init; }

    /// <summary>The mean wait, in days, until a case is in the file. The latest periods are then incomplete.</summary>
    public double? DelayDays { get; init; }

    /// <summary>With <see cref="DelayDays"/>: the last day whose reports are in the file. By default the series' last day.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>In place of <see cref="DelayDays"/>: the share that has arrived of the latest period, the one before, and so on.</summary>
    public IReadOnlyList<double> LatestShares { get; init; } = [];

    /// <summary>Days from which reporting is so many times as likely as before. A null factor is estimated.</summary>
    public IReadOnlyDictionary<DateOnly, double?> Changes { get; init; } = new Dictionary<DateOnly, double?>();

    /// <summary>The cases a day, among the counts, that were infected elsewhere.</summary>
    public double ImportedPerDay { get; init; }

    /// <summary>In place of <see cref="ImportedPerDay"/>: the case file's column that counts them.</summary>
    public string? ImportedColumn { get; init; }
}
