using Lotka.Data;

namespace Lotka.Fitting;

/// <summary>What a weather variable's departures from its seasonal mean do to transmission.</summary>
public sealed record CovariateEffect
{
    internal CovariateEffect(string name, Estimate effect) => (Name, Effect) = (name, effect);

    /// <summary>As it was asked for.</summary>
    public string Name { get; }

    /// <summary>The change in log transmission, and so in log R0, per unit of the variable, summed over lags.</summary>
    public Estimate Effect { get; }

    /// <summary>The parts of <see cref="Effect"/> at lags of 0, 1, 2… months.</summary>
    public IReadOnlyList<Estimate> ByLag { get; internal init; } = [];

    /// <summary>The lag, in months, that is most often the strongest among the draws. It means little unless the effect is clear.</summary>
    public int LagMonths { get; internal init; }

    /// <summary>The share of the variation of log transmission between seasons that it explains; null with under three seasons.</summary>
    public Estimate? ShareExplained { get; internal init; }

    /// <summary>The standard deviation of a month's anomaly, in the variable's unit.</summary>
    internal double Deviation { get; init; }

    /// <summary>
    /// A file does not state its units. Rain that varies by tens is taken to be in mm a period, and temperature in degrees.
    /// </summary>
    internal (double Size, string Text) Step => ClimateVariable.RoleOf(Name) switch
    {
        ClimateVariable.Rain when Deviation >= 15 => (100, "100 mm"),
        ClimateVariable.Temperature => (1, "1 °C"),
        _ => (RoundStep, $"{Wording.Exact(RoundStep)} unit{(RoundStep > 1 ? "s" : "")}"),
    };

    private string ShareText => $"{Wording.Count(100 * ShareExplained!.Value)}%" + (ShareExplained is { Lower: { } low, Upper: { } high }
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
        string size = $"{Step.Text} above the usual changes R0 by {PercentText(Effect)}";
        string[] clearLags = [.. ByLag.Index().Where(lag => ExcludesZero(lag.Item))
            .Select(lag => $"{PercentText(lag.Item)} {After(lag.Index)}")];
        string share = ShareExplained is null ? "" : $" It explains {ShareText} of the variation between years.";
        return ExcludesZero(Effect) || Effect.Lower is null ? $"{Name}: {size}, most of it {After(LagMonths)}.{share}"
            : clearLags.Length == 0 ? $"{Name} has no clear effect: {size}."
            : $"{Name} has no clear effect in all: {size}. At single lags it has: {string.Join("; ", clearLags)}.{share}";
    }

    private static bool ExcludesZero(Estimate effect) => effect.Lower > 0 || effect.Upper < 0;

    private static string After(int months) => months == 0 ? "in the same month" : $"{Wording.Count(months, "month")} later";

    private string PercentText(Estimate effect)
    {
        static string Signed(double? percent) => $"{(percent > 0 ? "+" : "")}{Wording.Number(percent, 2)}%";
        var percent = PercentOf(effect);
        return Signed(percent.Value) + (percent.Lower is null ? "" : $" ({Signed(percent.Lower)} to {Signed(percent.Upper)})");
    }
}
