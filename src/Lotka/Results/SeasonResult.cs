using Lotka.Data;
using Lotka.Results;

namespace Lotka.Fitting;

/// <summary>
/// One season's figures. Rates are per day. A figure is null when it is unknown, and <see cref="Flags"/> says why.
/// </summary>
public sealed record SeasonResult
{
    internal SeasonResult(string name, Period span) => (Name, Span) = (name, span);

    /// <summary>Such as <c>2017/18</c>, or <c>2017</c> when seasons start in January.</summary>
    public string Name { get; }

    /// <summary>The season's days.</summary>
    public Period Span { get; }

    /// <summary>Whether the series covers the whole season. Gaps inside it do not count against that.</summary>
    public bool Complete { get; internal init; }

    /// <summary>The cases of the periods that start in the season.</summary>
    public long Cases { get; internal init; }

    /// <summary>The days of the rise that <see cref="Lambda"/> is fitted to.</summary>
    public Period? Window { get; internal init; }

    /// <summary>The exponential growth rate of the rise.</summary>
    public Estimate? Lambda { get; internal init; }

    /// <summary>
    /// ln 2 / λ. It is null when cases do not grow, and has no upper end when λ's interval reaches zero.
    /// </summary>
    public Estimate? DoublingDays =>
        Lambda is { Value: > 0 }
            ? new Estimate(Math.Log(2) / Lambda.Value, Doubling(Lambda.Upper), Doubling(Lambda.Lower))
            : null;

    /// <summary>The Euler–Lotka relation at <see cref="Lambda"/>. It describes the rise, not the year.</summary>
    public Estimate? R0Growth { get; internal init; }

    /// <summary>As <see cref="R0Growth"/>, with the biological rates drawn from their ranges.</summary>
    public Estimate? R0GrowthWithAssumptions { get; internal init; }

    /// <summary>
    /// In a seasonal fit: the growth rate that the fitted transmission of <see cref="Window"/> would keep up if it
    /// lasted.
    /// </summary>
    public Estimate? LambdaFitted { get; internal init; }

    /// <summary>
    /// The Euler–Lotka relation at <see cref="LambdaFitted"/>, with the fitted rates. Unlike <see cref="R0Growth"/>, it
    /// does not assume that the reservoir of infection grows in step with the cases.
    /// </summary>
    public Estimate? R0GrowthFitted { get; internal init; }

    /// <summary>
    /// R0 if this season's transmission repeated every year. It alone has its threshold at 1. With the flag
    /// <c>no_population</c> it is an effective number, and so a lower bound on R0.
    /// </summary>
    public Estimate? R0Annual { get; internal init; }

    /// <summary>
    /// <see cref="R0Annual"/> among the people as they then were, the protected included.
    /// Above 1, infections were rising.
    /// </summary>
    public Estimate? REffective { get; internal init; }

    /// <summary>
    /// Where R0 stood against 1; null where no verdict may be given. Read this, and not the interval alone.
    /// </summary>
    public SeasonVerdict? Verdict { get; internal init; }

    /// <summary><see cref="Cases"/> per 1,000 people; null when no population is known.</summary>
    public double? Incidence { get; internal init; }

    /// <summary>Where the doubt in <see cref="R0Annual"/>, or in an outbreak's R0, comes from.</summary>
    public DoubtSources? Doubt { get; internal init; }

    /// <summary>The posterior probability that <see cref="R0Annual"/> exceeds 1.</summary>
    public double? ChanceAboveOne { get; internal init; }

    /// <summary>The mean of R0 at each moment, over the part of the season that the series covers.</summary>
    public Estimate? R0Mean { get; internal init; }

    /// <summary>The highest R0 at any moment, in the part of the season that the series covers.</summary>
    public Estimate? R0Peak { get; internal init; }

    /// <summary>The growth rate that <see cref="R0Peak"/> would give if it lasted.</summary>
    public Estimate? LambdaPeak { get; internal init; }

    /// <summary>
    /// What a reader must know, such as <c>few_cases</c>: the figures then come from the prior, not the data.
    /// </summary>
    public IReadOnlyList<string> Flags { get; internal init; } = [];

    internal bool HasFewCases => Flags.Contains(SeasonFlags.FewCases);

    /// <summary>
    /// The R0 that the verdict is on. An outbreak that falls too fast for its model has none, but only the prior's.
    /// </summary>
    internal Estimate? LeadingR0(FitSettings settings) =>
        settings.Transmission == Transmission.Seasonal ? R0Annual
            : Flags.Contains(SeasonFlags.OutOfRange) ? null
            : R0Peak;

    private static double? Doubling(double? lambda) => lambda > 0 ? Math.Log(2) / lambda : null;
}
