using Lotka.Data;
using MathNet.Numerics.Distributions;

namespace Lotka.Fitting;

/// <summary>What a weather variable's departures from its seasonal mean do to transmission.</summary>
public sealed record CovariateEffect
{
    /// <summary>The highest chance of calling an effect clear, in sum or at any lag, when there is none.</summary>
    internal const double FalseAlarms = 0.025;

    internal CovariateEffect(string name, Estimate effect) => (Name, Effect) = (name, effect);

    /// <summary>As it was asked for.</summary>
    public string Name { get; }

    /// <summary>The change in log transmission, and so in log R0, per unit of the variable, summed over lags.</summary>
    public Estimate Effect { get; }

    /// <summary>The parts of <see cref="Effect"/> at lags of 0, 1, 2… months.</summary>
    public IReadOnlyList<Estimate> ByLag { get; internal init; } = [];

    /// <summary>
    /// The lag, in months, that is most often the strongest among the draws. It means little unless the
    /// effect is clear.
    /// </summary>
    public int LagMonths { get; internal init; }

    /// <summary>
    /// The share of the variation of log transmission between seasons that it explains; null with under three seasons.
    /// </summary>
    public Estimate? ShareExplained { get; internal init; }

    /// <summary>Whether the sum or some lag stands out from chance, when all of them are tested together.</summary>
    public bool IsClear => JointlyByLag.Append(Widened(Effect)).Any(ExcludesZero);

    /// <summary><see cref="ByLag"/>, with intervals that hold together but for <see cref="FalseAlarms"/>.</summary>
    internal Estimate[] JointlyByLag => [.. ByLag.Select(Widened)];

    /// <summary>The standard deviation of a month's anomaly, in the variable's unit.</summary>
    internal double Deviation { get; init; }

    /// <summary>
    /// A file does not state its units. Rain that varies by tens is taken to be in mm a period,
    /// and temperature in degrees.
    /// </summary>
    internal (double Size, string Text) Step => ClimateVariable.RoleOf(Name) switch
    {
        ClimateVariable.Rain when Deviation >= 15 => (100, "100 mm"),
        ClimateVariable.Temperature => (1, "1 °C"),
        _ => (RoundStep, $"{Wording.Exact(RoundStep)} unit{(RoundStep > 1 ? "s" : "")}"),
    };

    private string ShareText =>
        $"{Wording.Count(100 * ShareExplained!.Value)}%" + (ShareExplained is { Lower: { } low, Upper: { } high }
            ? $" ({Wording.Count(100 * low)}% to {Wording.Count(100 * high)}%)"
            : "");

    private double RoundStep => Math.Pow(10, Math.Round(Math.Log10(Deviation / 2)));

    /// <summary>The change in R0, in per cent, that one <see cref="Step"/> brings.</summary>
    internal Estimate PercentOf(Estimate effect)
    {
        double? Of(double? perUnit) => perUnit is { } value ? 100 * (Math.Exp(Step.Size * value) - 1) : null;
        return new Estimate(Of(effect.Value)!.Value, Of(effect.Lower), Of(effect.Upper));
    }

    /// <summary>The effect in a sentence or two.</summary>
    public override string ToString()
    {
        string size = $"{Step.Text} above the usual changes R0 by", total = PercentText(Effect);
        if (Effect.Lower is null)
        {
            return $"{Name} has no clear effect, since this method has no intervals to tell one from chance. "
                + $"At the best fit, {size} {total}.";
        }
        if (!IsClear)
        {
            return $"{Name} has no clear effect: {size} {total}."
                + (ExcludesZero(Effect) ? " That interval leaves out zero, but too narrowly to rule out chance." : "");
        }
        string share = ShareExplained is null ? "" : $" It explains {ShareText} of the variation between years.";
        if (ExcludesZero(Effect))
        {
            return ByLag.ElementAtOrDefault(LagMonths) is { } strongest && ExcludesZero(strongest)
                ? $"{Name}: {size} {total}, most of it {After(LagMonths)}.{share}"
                : $"{Name}: {size} {total}, at a lag that the counts do not tell.{share}";
        }
        var parts = JointlyByLag.Index().Where(lag => ExcludesZero(lag.Item))
            .Select(lag => $"{PercentText(ByLag[lag.Index])} {After(lag.Index)}");
        return $"{Name}: {size} {string.Join(" and ", parts)}, and by {total} over all lags.{share}";
    }

    // By Bonferroni's rule over the sum and the lags. Each side of the 95% interval is scaled as a normal's is, so a
    // stored fit needs no draws.
    private Estimate Widened(Estimate effect)
    {
        int tests = ByLag.Count > 1 ? ByLag.Count + 1 : 1;
        double factor = Normal.InvCDF(0, 1, FalseAlarms / (2 * tests)) / Normal.InvCDF(0, 1, 0.025);
        double? Moved(double? end) => effect.Value + factor * (end - effect.Value);
        return new Estimate(effect.Value, Moved(effect.Lower), Moved(effect.Upper));
    }

    private static bool ExcludesZero(Estimate effect) => effect.Lower > 0 || effect.Upper < 0;

    private static string After(int months) =>
        months == 0 ? "in the same month" : $"{Wording.Count(months, "month")} later";

    private string PercentText(Estimate effect)
    {
        static string Signed(double? percent) => $"{(percent > 0 ? "+" : "")}{Wording.Number(percent, 2)}%";
        var percent = PercentOf(effect);
        return Signed(percent.Value)
            + (percent.Lower is null ? "" : $" ({Signed(percent.Lower)} to {Signed(percent.Upper)})");
    }
}
