using Lotka.Data;

namespace Lotka.Likelihood;

/// <summary>The weather that a fit uses.</summary>
/// <param name="InCurve">
/// Variables whose anomalies move the transmission curve, at lags of 0 to <paramref name="Lags"/> months.
/// </param>
/// <param name="InRates">Variables that the model's own formulas use, by their parameters' names.</param>
internal sealed record Climate(IReadOnlyList<Covariate> InCurve, IReadOnlyList<Covariate> InRates, int Lags)
{
    public static Climate None { get; } = new([], [], 0);

    /// <summary>Each variable in the curve at each lag.</summary>
    public IEnumerable<(Covariate Covariate, int Lag)> Terms =>
        InCurve.SelectMany(covariate => Enumerable.Range(0, Lags + 1).Select(lag => (covariate, lag)));

    public IEnumerable<Covariate> All => InCurve.Concat(InRates).DistinctBy(covariate => covariate.Name);

    public Climate KnownOver(Period span) => new([.. InCurve.Select(covariate => covariate.KnownOver(span))],
        [.. InRates.Select(covariate => covariate.KnownOver(span))], Lags);
}
