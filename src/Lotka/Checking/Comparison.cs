using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;

namespace Lotka.Checking;

/// <summary>A fit, and what the user calls it.</summary>
internal sealed record NamedFit(string Name, FitResult Fit);

/// <summary>A sum over the periods, with its standard error.</summary>
internal sealed record PeriodTotal(double Sum, double Error)
{
    public static PeriodTotal Of(double[] terms) => new(terms.Sum(), Math.Sqrt(terms.Length * Statistics.Variance(terms)));
}

/// <summary>One fit's standing.</summary>
/// <param name="Difference">Its elpd less the best fit's.</param>
/// <param name="EffectiveParameters">How much better it predicts counts that it has seen: p_loo.</param>
/// <param name="Unreliable">The periods whose Pareto k is too high.</param>
internal sealed record ComparedFit(string Name, PeriodTotal Elpd, PeriodTotal Difference, double EffectiveParameters, Period[] Unreliable);

/// <summary>Fits to the same counts, ranked by how well they predict a period that is left out.</summary>
/// <param name="Fits">Best first.</param>
internal sealed record Comparison(IReadOnlyList<ComparedFit> Fits, IReadOnlyList<string> Warnings)
{
    public const string Note = "Leave-one-out predicts each period from all the others, later ones included. It measures how well a fit "
        + "fills a gap in the series, not how well it forecasts, and it favours flexible curves. Neighbouring periods are alike, so the "
        + "standard errors may be too small. To judge forecasts, use lotka forecast --backtest.";

    // A smaller difference in elpd hardly changes a prediction, and its standard error is itself unsure.
    private const double LeastDifference = 4;

    public string Conclusion => string.Join(", ", Fits.Skip(1)
        .Where(other => -other.Difference.Sum < Math.Max(LeastDifference, 2 * other.Difference.Error))
            .Select(other => other.Name)) is { Length: > 0 } close
        ? $"The counts do not clearly favour {Fits[0].Name} over {close}: "
            + $"a clear lead is at least {LeastDifference}, and twice its standard error."
        : $"{Fits[0].Name} predicts best: its lead is at least {LeastDifference}, and twice its standard error.";

    /// <exception cref="InputException">The fits are to different counts, or one has no draws that give a likelihood.</exception>
    public static Comparison Of(IReadOnlyList<NamedFit> fits, Workers workers)
    {
        foreach (var fit in fits)
        {
            CheckMethod(fit);
            CheckSameCounts(fits[0], fit);
        }
        Period[] periods = [.. Counts(fits[0]).Keys];
        var ranked = fits.Select(fit => (Named: fit, Points: LeaveOneOut.Of(fit.Fit.Model, workers)))
            .OrderByDescending(entry => entry.Points.Sum(point => point.Elpd)).ToArray();
        ComparedFit[] standings = Array.ConvertAll(ranked, entry => new ComparedFit(
            entry.Named.Name,
            PeriodTotal.Of([.. entry.Points.Select(point => point.Elpd)]),
            PeriodTotal.Of([.. entry.Points.Zip(ranked[0].Points, (own, best) => own.Elpd - best.Elpd)]),
            entry.Points.Sum(point => point.Lpd - point.Elpd),
            [.. periods.Where((_, index) =>
                !(entry.Points[index].ParetoK <= LeaveOneOut.HighestShape(entry.Named.Fit.Model.Draws.Length)))]));
        return new(standings, [.. ranked.Zip(standings).SelectMany(pair => Doubts(pair.First.Named.Fit, pair.Second))]);
    }

    private static IEnumerable<string> Doubts(FitResult fit, ComparedFit standing)
    {
        const int MostListed = 3;
        if (!fit.Diagnostics.Converged)
            yield return $"{standing.Name} did not converge, so do not rely on its place in the comparison.";
        if (fit.Settings.Method == FitMethod.Laplace)
            yield return $"{standing.Name} has draws from Laplace's approximation, and its elpd is no better than that. "
                + "Fit it again without --method.";
        if (standing.Unreliable is { Length: > 0 } periods)
        {
            yield return $"{standing.Name} has a Pareto k above {Wording.Number(LeaveOneOut.HighestShape(fit.Model.Draws.Length), 2)} in "
                + $"{Wording.Count(periods.Length, "period")} "
                + $"({string.Join(", ", periods.Take(MostListed).Select(period => Wording.Date(period.Start)))}"
                + $"{(periods.Length > MostListed ? ", …" : "")}). Such a count sways the fit too much to be left out by reweighting, "
                + "so the elpd is probably too high. Check those counts, and do not rely on a narrow lead.";
        }
    }

    private static void CheckMethod(NamedFit named)
    {
        var settings = named.Fit.Settings;
        string? reason = settings.FindsMode ? "it gives one point, and leave-one-out needs draws"
            : settings.Method == FitMethod.Pmmh ? "its counts depend on one another through the outbreak's own chance, "
                + "so a draw gives no likelihood for one period alone"
            : null;
        if (reason is not null)
            throw new InputException($"{named.Name} cannot be compared. It was fitted by --method {Wording.Word(settings.Method)}: "
                + $"{reason}. Fit it again with --method nuts.");
    }

    private static void CheckSameCounts(NamedFit first, NamedFit other)
    {
        var (these, those) = (Counts(first), Counts(other));
        string Has(Dictionary<Period, long> counts, Period period) => counts.TryGetValue(period, out long cases)
            ? Wording.Count(cases, "case")
            : "no count";
        if (these.Except(those).Concat(those.Except(these)).Select(pair => pair.Key).MinBy(period => period.Start) is { } differs)
        {
            throw new InputException($"{first.Name} and {other.Name} are fits to different data: for {differs} the first has "
                + $"{Has(these, differs)}, and the second {Has(those, differs)}. Only fits to the same counts can be compared: "
                + "use the same file, region, dates and window.");
        }
    }

    private static Dictionary<Period, long> Counts(NamedFit named) =>
        named.Fit.Fitted.Where(period => period.Cases is not null).ToDictionary(period => period.Period, period => period.Cases!.Value);
}
