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

    internal bool IsClear => Effect.Lower > 0 || Effect.Upper < 0;

    /// <summary>The change in R0, in per cent, that <see cref="Step"/> more brings.</summary>
    internal Estimate Percent => PercentOf(Effect);

    /// <summary>
    /// A file does not state its units. Rain that varies by tens is taken to be in mm a period, and temperature in degrees.
    /// </summary>
    internal (double Size, string Text) Step => ClimateVariable.RoleOf(Name) switch
    {
        ClimateVariable.Rain when Deviation >= 15 => (100, "100 mm"),
        ClimateVariable.Temperature => (1, "1 °C"),
        _ => (RoundStep, $"{Wording.Exact(RoundStep)} unit{(RoundStep > 1 ? "s" : "")}"),
    };

    private double RoundStep => Math.Pow(10, Math.Round(Math.Log10(Deviation / 2)));

    internal Estimate PercentOf(Estimate effect)
    {
        double? Of(double? perUnit) => perUnit is { } value ? 100 * (Math.Exp(Step.Size * value) - 1) : null;
        return new Estimate(Of(effect.Value)!.Value, Of(effect.Lower), Of(effect.Upper));
    }

    /// <summary>The effect in a sentence or two.</summary>
    public override string ToString()
    {
        static string Signed(double? percent) => $"{(percent > 0 ? "+" : "")}{Wording.Number(percent, 2)}%";
        string range = Percent.Lower is null ? "" : $" ({Signed(Percent.Lower)} to {Signed(Percent.Upper)})";
        string size = $"{Step.Text} above the usual changes R0 by {Signed(Percent.Value)}{range}";
        string lag = LagMonths == 0 ? "in the same month" : $"{Wording.Count(LagMonths, "month")} later";
        string share = ShareExplained is null
            ? ""
            : $" It explains {Wording.Count(100 * ShareExplained.Value)}% of the variation between years.";
        return IsClear || Percent.Lower is null ? $"{Name}: {size}, most of it {lag}.{share}" : $"{Name}: no clear effect. {size}.{share}";
    }
}
