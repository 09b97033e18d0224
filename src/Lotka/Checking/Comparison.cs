using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using NamedFit = (string Name, Lotka.Fitting.FitResult Fit);

namespace Lotka.Checking;

/// <summary>Ranks fits to the same counts by leave-one-out cross-validation (PSIS-LOO).</summary>
public static class Comparison
{
    /// <summary>Compares two fits or more. Nothing is fitted again.</summary>
    /// <param name="fits">Each with the name that it goes by in the result.</param>
    /// <exception cref="InputException">The counts differ, or a fit has no draws that give a likelihood.</exception>
    public static ComparisonResult Run(IEnumerable<(string Name, FitResult Fit)> fits, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(fits);
        NamedFit[] all = [.. fits];
        Check(all);
        context ??= new();
        PointwiseElpd[] Pointwise(NamedFit named, int done)
        {
            context.Report($"Cross-validating {named.Name}", done, all.Length - done);
            return LeaveOneOut.Of(named.Fit.Model, Workers.In(context.OrThreads(named.Fit.Settings.Threads)));
        }

        var ranked = all.Select((named, index) => (named.Name, named.Fit, Points: Pointwise(named, index)))
            .OrderByDescending(entry => entry.Points.Sum(point => point.Elpd)).ToArray();
        var compared = Array.ConvertAll(ranked, entry =>
            new ComparedFit(entry.Name, entry.Points, ranked[0].Points, HighParetoK(entry.Fit, entry.Points)));
        return new(compared, [.. ranked.Zip(compared).SelectMany(pair => Doubts(pair.First.Fit, pair.Second))]);
    }

    private static Period[] HighParetoK(FitResult fit, PointwiseElpd[] points)
    {
        double highest = LeaveOneOut.HighestShape(fit.Model.Draws.Length);
        return [.. Counts(fit).Keys.Where((_, index) => !(points[index].ParetoK <= highest))];
    }

    private static IEnumerable<string> Doubts(FitResult fit, ComparedFit compared)
    {
        const int MostListed = 3;
        if (!fit.Diagnostics.Converged)
            yield return $"{compared.Name} did not converge, so do not rely on its place in the comparison.";
        if (fit.Settings.Method == FitMethod.Laplace)
            yield return $"{compared.Name} has draws from Laplace's approximation, "
                + $"and its elpd is no better than that. Fit it again without {Advice.Setting("method")}.";
        if (compared.HighParetoK is { Count: > 0 } periods)
        {
            yield return $"{compared.Name} has a Pareto "
                + $"k above {Wording.Number(LeaveOneOut.HighestShape(fit.Model.Draws.Length), 2)} in "
                + $"{Wording.Count(periods.Count, "period")} "
                + $"({string.Join(", ", periods.Take(MostListed).Select(period => Wording.Date(period.Start)))}"
                + $"{(periods.Count > MostListed ? ", …" : "")}). "
                + "Such a count sways the fit too much to be left out by reweighting, "
                + "so the elpd is probably too high. Check those counts, and do not rely on a narrow lead.";
        }
    }

    private static void Check(NamedFit[] fits)
    {
        if (fits.Length < 2)
        {
            throw new InputException(fits is [var only]
                ? $"A comparison needs two fits or more, and {only.Name} is one. Add another fit to the same counts."
                : "A comparison needs two fits or more, and none is given.");
        }
        foreach (var named in fits)
        {
            ArgumentNullException.ThrowIfNull(named.Fit, nameof(fits));
            CheckMethod(named);
            CheckSameCounts(fits[0], named);
        }
    }

    private static void CheckMethod(NamedFit named)
    {
        var settings = named.Fit.Settings;
        string? reason = settings.FindsMode ? "it gives one point, and leave-one-out needs draws"
            : settings.UsesParticles ? "its counts depend on one another through the outbreak's own chance, "
                + "so a draw gives no likelihood for one period alone"
            : null;
        if (reason is not null)
        {
            throw new InputException($"{named.Name} cannot be compared. "
                + $"It was fitted by {Advice.Setting("method", Wording.Word(settings.Method))}: {reason}. "
                + $"Fit it again with {Advice.Setting("method", "nuts")}.");
        }
    }

    private static void CheckSameCounts(NamedFit first, NamedFit other)
    {
        var (these, those) = (Counts(first.Fit), Counts(other.Fit));
        string Has(Dictionary<Period, long> counts, Period period) => counts.TryGetValue(period, out long cases)
            ? Wording.Count(cases, "case")
            : "no count";
        if (these.Except(those).Concat(those.Except(these)).Select(pair => pair.Key)
            .MinBy(period => period.Start) is { } differs)
        {
            throw new InputException($"{first.Name} and {other.Name} are fits to different data: "
                + $"for {differs} the first has {Has(these, differs)}, and the second {Has(those, differs)}. "
                + "Only fits to the same counts can be compared: use the same file, region, dates and window.");
        }
    }

    private static Dictionary<Period, long> Counts(FitResult fit) =>
        fit.Fitted.Where(period => period.Cases is not null)
            .ToDictionary(period => period.Period, period => period.Cases!.Value);
}
