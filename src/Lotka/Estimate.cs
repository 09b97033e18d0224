namespace Lotka;

/// <summary>A median or maximum with its 95% interval.</summary>
/// <param name="Value">The posterior median, or the maximum.</param>
/// <param name="Lower">The lower end, or null when it is unknown.</param>
/// <param name="Upper">The upper end, or null when it is unknown.</param>
public sealed record Estimate(double Value, double? Lower, double? Upper)
{
    /// <summary>The estimate to three significant figures, such as <c>1.29 (1.25 to 1.34)</c>.</summary>
    public override string ToString() =>
        Lower is null && Upper is null
            ? Wording.Number(Value)
            : $"{Wording.Number(Value)} ({Wording.Number(Lower)} to {Wording.Number(Upper)})";
}
