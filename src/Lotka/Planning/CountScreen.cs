using Lotka.Data;
using Lotka.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Lotka.Planning;

/// <summary>Consecutive periods, by their places in a series, and the cases that were expected in them.</summary>
internal sealed record Outlier(Suspicion Kind, int First, int Last, double Expected);

/// <summary>
/// Sets each count against its neighbours, the same time of other years, and the series' own scatter. It uses no fit:
/// a fit bends toward a wild count, and widens its noise to hide it.
/// </summary>
/// <param name="counts">
/// Null where a period is missing. What is found is made missing too, so that it misleads no later test.
/// </param>
internal sealed class CountScreen(double?[] counts, PeriodKind kind)
{
    // The chance of a false alarm in a sound series: once for wild counts anywhere, and once more for a short end,
    // which is so usual.
    private const double FalseAlarms = 0.02;

    // However steady a series is, a count must be off by these factors, and by so many cases, to be worth a warning.
    private const double WildFactor = 2.5, ShortFactor = 1.7, LeastCases = 20;
    private const double LeastCv = 0.05, MedianOfHalfNormal = 0.6745, MedianEfficiency = 0.37, LeastFreedom = 8;
    private const int LongestWildRun = 2, LongestShortEnd = 3, MostCycles = 5, LevelPeriods = 3;

    private readonly int year = kind switch { PeriodKind.Day => 365, PeriodKind.Week => 52, _ => 12 };

    // Daily counts follow the week: many clinics close on Sundays.
    private int Cycle => kind == PeriodKind.Day ? 7 : year;

    private double WildLimit => Limit(FalseAlarms / 2 / counts.Length);

    public List<Outlier> Outliers()
    {
        List<Outlier> found = [];
        void Take(IEnumerable<Outlier> outliers)
        {
            foreach (var outlier in outliers.ToArray())
            {
                found.Add(outlier);
                Array.Fill(counts, null, outlier.First, outlier.Last - outlier.First + 1);
            }
        }

        if (counts.Count(count => count is not null) < FitPlan.LeastOutbreakPeriods)
            return found;
        Take(ZeroRuns());
        Take(AtEnd(direction: 1));
        for (int length = 1; length <= LongestWildRun; length++)
            Take(Wild(length, Suspicion.Spike));
        for (int length = 1; length <= LongestWildRun; length++)
            Take(Wild(length, Suspicion.Dip));
        Take(found.Where(outlier => outlier.Kind is Suspicion.Dip or Suspicion.ZeroRun)
            .Select(Backlog).OfType<Outlier>());
        Take(AtEnd(direction: -1));
        return found;
    }

    // Anscombe's transform, under which a negative binomial count has a variance of about 1.
    private static double Stabilised(double count, double cv) => 2 / cv * Math.Asinh(cv * Math.Sqrt(count + 0.375));

    /// <summary>The standard score of a count against a forecast that is as noisy as a count.</summary>
    private static double Score(double count, double expected, double cv) =>
        (Stabilised(count, cv) - Stabilised(expected, cv)) / Math.Sqrt(2);

    private static double Centre(double a, double b) => Math.Sqrt((a + 1) * (b + 1)) - 1;

    private static bool IsBeyond(double count, double other, double sign, double factor) =>
        sign * (count - other) >= LeastCases && Math.Max(count, other) >= factor * Math.Min(count, other);

    /// <summary>
    /// The cv at which a forecast's median score is that of a normal. Wild counts cannot raise a median.
    /// </summary>
    private double Scatter(Func<int, double?> forecast)
    {
        var pairs = (from index in Enumerable.Range(0, counts.Length)
                     where counts[index] is not null
                     let expected = forecast(index)
                     where expected is not null
                     select (Count: counts[index]!.Value, Expected: expected.Value)).ToArray();
        double Excess(double cv) =>
            pairs.Select(pair => Math.Abs(Score(pair.Count, pair.Expected, cv))).Median() - MedianOfHalfNormal;
        return pairs.Length == 0 || Excess(LeastCv) <= 0 ? LeastCv : Roots.Find(Excess, LeastCv, 1e6, 1e-4);
    }

    // Student's t, since the scatter is itself estimated.
    private double Limit(double chance) =>
        StudentT.InvCDF(0, 1, Math.Max(LeastFreedom, MedianEfficiency * counts.Length), 1 - chance);

    private double? At(int index) => index >= 0 && index < counts.Length ? counts[index] : null;

    /// <summary>The nearest observed period in a direction, across a short gap.</summary>
    private int? Beside(int index, int direction) => Enumerable.Range(1, 3)
        .Select(step => (int?)(index + direction * step)).FirstOrDefault(other => At(other!.Value) is not null);

    /// <summary>
    /// One period's count over another's, as it usually is in the nearby cycles. Null when no other cycle has both.
    /// </summary>
    private double? UsualRatio(int index, int over)
    {
        double[] logs = [.. Enumerable.Range(-MostCycles, 2 * MostCycles + 1).Where(cycles => cycles != 0)
            .Select(cycles => (At(index + cycles * Cycle) + 1) / (At(over + cycles * Cycle) + 1))
            .OfType<double>().Select(ratio => Math.Log(ratio))];
        return logs.Length == 0 ? null : Math.Exp(logs.Median());
    }

    private double Expected(int index, int from) =>
        Math.Max(0, (counts[from]!.Value + 1) * (UsualRatio(index, from) ?? 1) - 1);

    /// <summary>
    /// What the season, and the few periods that lead up to <paramref name="from"/>, make of a later period.
    /// </summary>
    private double Onward(int index, int from, int direction) =>
        Enumerable.Range(0, LevelPeriods).Select(back => from - direction * back).Where(other => At(other) is not null)
            .Select(other => Expected(index, other)).Median();

    // A run is wild when each count is far from the middle of its two sides, and neither side nor the season
    // accounts for it.
    private IEnumerable<Outlier> Wild(int length, Suspicion side)
    {
        // Most series have no candidate, and need no scatter.
        double? cv = null;
        double? Between(int index) =>
            At(index - length) is { } before && At(index + length) is { } after ? Centre(before, after) : null;
        double sign = side == Suspicion.Spike ? 1 : -1;
        bool Exceeds(double count, double other) => IsBeyond(count, other, sign, WildFactor);
        for (int first = 0; first + length <= counts.Length; first++)
        {
            if (Beside(first, -1) is not { } before || Beside(first + length - 1, 1) is not { } after)
                continue;
            double middle = Centre(counts[before]!.Value, counts[after]!.Value);
            bool IsWild(int index) =>
                At(index) is { } count && Exceeds(count, counts[before]!.Value) && Exceeds(count, counts[after]!.Value)
                && Exceeds(count, Expected(index, before)) && Exceeds(count, Expected(index, after))
                && sign * Score(count, middle, cv ??= Scatter(Between)) > WildLimit;
            if (Enumerable.Range(first, length).All(IsWild))
                yield return new(side, first, first + length - 1, length * middle);
        }
    }

    // Reports that were missed often arrive in one lump, which need not be wild by itself.
    private Outlier? Backlog(Outlier missed)
    {
        int next = missed.Last + 1;
        if (At(next) is not { } count || Beside(missed.First, -1) is not { } before || Beside(next, 1) is not { } after)
            return null;
        double expected = Math.Max(Centre(counts[before]!.Value, counts[after]!.Value), Expected(next, after));
        double factor = missed.First == missed.Last ? ShortFactor : WildFactor;
        return IsBeyond(count, expected, 1, factor) ? new(Suspicion.Spike, next, next, expected) : null;
    }

    // An end has one side. The outlier is the longest run that starts with a sudden step from it, and stays as far off.
    private IEnumerable<Outlier> AtEnd(int direction)
    {
        int end = direction > 0
            ? Array.FindLastIndex(counts, count => count is not null)
            : Array.FindIndex(counts, count => count is not null);
        double? cv = null;
        double? Forecast(int index) =>
            At(index - direction) is null ? null : Onward(index, index - direction, direction);
        for (int length = direction > 0 ? LongestShortEnd : 1; length > 0 && end >= 0; length--)
        {
            int first = end - direction * (length - 1);
            int[] run = [.. Enumerable.Range(Math.Min(first, end), length)];
            if (Array.Exists(run, index => At(index) is null) || Beside(first, -direction) is not { } from)
                continue;
            double[] expected = Array.ConvertAll(run, index => Onward(index, from, direction));
            double count = counts[first]!.Value, sign = Math.Sign(count - expected[0]);
            if (!IsBeyond(count, expected[0], sign, ShortFactor))
                continue;
            double score = Score(count, expected[0], cv ??= Scatter(Forecast));
            if (direction > 0 && -score > Limit(FalseAlarms / (length * length))
                && run.Zip(expected).All(pair => IsBeyond(counts[pair.First]!.Value, pair.Second, -1, ShortFactor)))
                return [new(Suspicion.ShortEnd, run[0], run[^1], expected.Sum())];
            if (length == 1 && sign * score > WildLimit
                && IsBeyond(count, expected[0], sign, WildFactor)
                && IsBeyond(count, counts[from]!.Value, sign, WildFactor))
                return [new(score > 0 ? Suspicion.Spike : Suspicion.Dip, first, first, expected[0])];
        }
        return [];
    }

    // Zeros are suspect when the counts on each side, and the same time of other years, all lead one to expect many
    // cases. So is a whole year of them before cases return, since no chain of infection lasts through that unseen.
    private IEnumerable<Outlier> ZeroRuns()
    {
        int[] seen = [.. Enumerable.Range(0, counts.Length).Where(index => counts[index] is not null)];
        for (int start = 0, stop; start < seen.Length; start = stop + 1)
        {
            for (stop = start; stop < seen.Length && counts[seen[stop]] == 0;)
                stop++;
            if (stop - start <= (stop == seen.Length ? LongestShortEnd : LongestWildRun))
                continue;
            int[] run = seen[start..stop];
            int[][] sides = [.. new[] { seen[..start].Reverse().Take(year).ToArray(), [.. seen[stop..].Take(year)] }
                .Where(side => side.Length > 0)];
            double expected = sides.Select(side => ExpectedFrom(side, run)).DefaultIfEmpty().Min();
            bool returns = sides.Length == 2 && run.Length >= year && sides[1].Count(index => counts[index] > 0) > 1
                && sides[1].Sum(index => counts[index]) >= FitPlan.LeastCases;
            if (expected >= 2 * LeastCases || returns)
                yield return new(Suspicion.ZeroRun, run[0], run[^1], expected);
        }
    }

    // The least of three guesses at the cases in a run's first year: by the nearest quarter, the nearest year,
    // and the season.
    private double ExpectedFrom(int[] side, int[] run)
    {
        double Usual(int index) =>
            Enumerable.Range(-MostCycles, 2 * MostCycles + 1).Select(cycles => index + cycles * year)
                .Where(other => other < run[0] || other > run[^1]).Select(At).OfType<double>().Median();
        double Level(IEnumerable<int> periods) => periods.Select(index => counts[index]!.Value).Median();
        double[] usual = [.. run.Select(Usual).Where(double.IsFinite).Take(year)];
        double level = Math.Min(Level(side), Level(side.Take(year / 4)));
        return Math.Min(run.Length, year) * (usual.Length == 0 ? level : Math.Min(level, usual.Average()));
    }
}
