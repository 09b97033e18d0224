using System.Globalization;
using Lotka.Data;
using Lotka.Numerics;
using Lotka.Views;

namespace Lotka.Checking;

/// <summary>Fits to the same counts, ranked by how well they predict a period that is left out.</summary>
[TypeFormatterSource]
public sealed class ComparisonResult : IResult
{
    // A smaller difference in elpd hardly changes a prediction, and its standard error is itself unsure.
    private const double LeastDifference = 4;
    private const int LongestName = 28;

    internal ComparisonResult(IReadOnlyList<ComparedFit> fits, IReadOnlyList<string> warnings) =>
        (Fits, Warnings) = (fits, warnings);

    /// <summary>Best first.</summary>
    public IReadOnlyList<ComparedFit> Fits { get; }

    /// <summary>Whether the best fit has a clear lead, in a sentence.</summary>
    public string Conclusion
    {
        get
        {
            string lead = $"lead is at least {LeastDifference}, and twice its standard error.";
            var close = Fits.Skip(1).Where(fit => -fit.Difference < Math.Max(LeastDifference, 2 * fit.DifferenceError));
            return close.Select(fit => fit.Name).ToArray() is [_, ..] names
                ? $"The counts do not clearly favour {Fits[0].Name} over {string.Join(", ", names)}: a clear {lead}"
                : $"{Fits[0].Name} predicts best: its {lead}";
        }
    }

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings { get; }

    IReadOnlyList<string> IResult.Notes => [];

    View IResult.View => View.Join(
        View.Table("", ["Fit", ">elpd", ">SE", ">Difference", ">SE", ">p_loo", ">High k"], Fits.Select(Row)),
        View.Sentences($"A higher elpd is better. {Conclusion}"),
        View.Sentences(Method));

    private static string Method => "Leave-one-out predicts each period from all the others, later ones included. "
        + "It measures how well a fit fills a gap in the series, not how well it forecasts, and it favours flexible "
        + "curves. Neighbouring periods are alike, so the standard errors may be too small. "
        + $"To judge forecasts, use {Advice.Operation("forecast")} with {Advice.Setting("backtest")}.";

    /// <inheritdoc/>
    public string ToJson()
    {
        var fits = Fits.Select(fit => new FitJson(
            fit.Name, fit.Elpd, fit.ElpdError, fit.Difference, fit.DifferenceError,
            fit.EffectiveParameters, fit.HighParetoK.Count, fit.HighParetoK.Select(period => period.Start)));
        return JsonText.Of(new Json(fits, Warnings, [Conclusion, Method]), CheckingJson.Default);
    }

    /// <summary>The ranking, and what it does and does not show.</summary>
    public override string ToString() => View.Of(this).ToString();

    private static string[] Row(ComparedFit fit) =>
    [
        fit.Name.Length <= LongestName ? fit.Name : "…" + fit.Name[^(LongestName - 1)..],
        Tenths(fit.Elpd), Tenths(fit.ElpdError), Tenths(fit.Difference), Tenths(fit.DifferenceError),
        Tenths(fit.EffectiveParameters), Wording.Count(fit.HighParetoK.Count),
    ];

    private static string Tenths(double value) =>
        value.ToString(Math.Abs(value) < 1e6 ? "F1" : "0.00e0", CultureInfo.InvariantCulture);

    internal sealed record Json(IEnumerable<FitJson> Fits, IEnumerable<string> Warnings, IEnumerable<string> Notes);

    internal sealed record FitJson(string Name, double Elpd, double Se, double Difference, double DifferenceSe,
        double PLoo, int HighParetoK, IEnumerable<DateOnly> HighParetoKDates);
}

/// <summary>One fit's figures in a comparison.</summary>
public sealed class ComparedFit
{
    internal ComparedFit(string name, PointwiseElpd[] own, PointwiseElpd[] best, Period[] highParetoK)
    {
        (Name, HighParetoK) = (name, highParetoK);
        (Elpd, ElpdError) = Total([.. own.Select(point => point.Elpd)]);
        (Difference, DifferenceError) = Total([.. own.Zip(best, (point, other) => point.Elpd - other.Elpd)]);
        EffectiveParameters = own.Sum(point => point.Lpd - point.Elpd);
    }

    /// <summary>As it was given.</summary>
    public string Name { get; }

    /// <summary>The expected log pointwise predictive density. Higher is better.</summary>
    public double Elpd { get; }

    /// <summary>The standard error of <see cref="Elpd"/>.</summary>
    public double ElpdError { get; }

    /// <summary>Its elpd less the best fit's.</summary>
    public double Difference { get; }

    /// <summary>The standard error of <see cref="Difference"/>, paired by period.</summary>
    public double DifferenceError { get; }

    /// <summary>p_loo: how much better it predicts counts that it has seen.</summary>
    public double EffectiveParameters { get; }

    /// <summary>The periods that sway the fit too much to be left out by reweighting.</summary>
    public IReadOnlyList<Period> HighParetoK { get; }

    internal static (double Sum, double Error) Total(double[] terms) =>
        (terms.Sum(), Math.Sqrt(terms.Length * Statistics.Variance(terms)));
}
