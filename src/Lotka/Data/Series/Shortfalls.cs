using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <summary>A period whose sum lacks regions or parts that have cases in the periods around it.</summary>
/// <param name="Share">Their share of what the sum would be with them.</param>
/// <param name="IsGap">So much is surely missing that the sum cannot stand for the period.</param>
internal sealed record Shortfall(int Start, double Share, string Largest, bool IsGap);

internal static class Shortfalls
{
    private const double NamedShare = 0.1, GapShare = 0.25;

    // Exports leave out zeros, and a part with fewer cases than this often has none.
    private const double FewestExpected = 5, FewestForGap = 10;

    // A part that starts later or stops earlier than this may be new, closed, merged or renamed.
    // It makes a gap only if it had most of the cases.
    private const int MostPeriodsOff = 3;
    private const long MostCells = 20_000_000;

    /// <summary>A missing count is expected to be the median of the nearest ones.</summary>
    public static List<Shortfall> Of(RegionCounts sum, List<RegionCounts> pieces)
    {
        int[] starts = [.. sum.Cases.Keys.Order()];
        if (pieces.Count < 2 || (long)pieces.Count * starts.Length > MostCells)
            return [];
        var lacking = new (double All, double Sure, double Most, string Largest, int Nearest)[starts.Length];
        foreach (var piece in pieces.Where(piece => piece.Cases.Count > 0 && piece.Cases.Count < starts.Length))
        {
            int[] own = [.. piece.Cases.Keys.Order()];
            bool isOld = Array.BinarySearch(starts, own[0]) <= MostPeriodsOff;
            bool isLate = starts.Length - Array.BinarySearch(starts, own[^1]) - 1 <= MostPeriodsOff;
            for (int i = 0; i < starts.Length; i++)
            {
                if (~Array.BinarySearch(own, starts[i]) is not (>= 0 and var next))
                    continue;
                double expected = Expected(piece, own, next);
                if (expected < FewestExpected)
                    continue;
                lacking[i].All += expected;
                lacking[i].Sure += (next > 0 || isOld) && (next < own.Length || isLate) ? expected : 0;
                if (expected <= lacking[i].Most)
                    continue;
                (lacking[i].Most, lacking[i].Largest) = (expected, piece.Name!);
                lacking[i].Nearest = Array.BinarySearch(starts, own[Math.Max(0, next - 1)]);
            }
        }
        bool IsGap(int i)
        {
            var (lack, cases) = (lacking[i], sum.Cases[starts[i]]);
            // What the sum lacked while the part still reported may have taken its place, as after a renaming.
            double lost = lack.All - (2 * lacking[lack.Nearest].All);
            return (lack.Sure >= FewestForGap && lack.Sure >= GapShare * (lack.Sure + cases))
                || (lost >= FewestForGap && lost > cases && 2 * lost > sum.Cases[starts[lack.Nearest]]);
        }
        return [.. lacking.Select((lack, i) =>
                new Shortfall(starts[i], lack.All / (lack.All + sum.Cases[starts[i]]), lack.Largest, IsGap(i)))
            .Where(shortfall => shortfall.Share >= NamedShare)];
    }

    // Two on each side, or three at an end, so that one wild count cannot decide.
    private static double Expected(RegionCounts piece, int[] own, int next)
    {
        int reach = next == 0 || next == own.Length ? 3 : 2;
        int[] starts = own[Math.Max(0, next - reach)..Math.Min(own.Length, next + reach)];
        long[] near = Array.ConvertAll(starts, start => piece.Cases[start]);
        Array.Sort(near);
        return (near[near.Length / 2] + near[(near.Length - 1) / 2]) / 2.0;
    }

    /// <summary>The periods, and what the worst of them lacks.</summary>
    public static string Describe(List<Shortfall> some, PeriodKind kind)
    {
        const int Listed = 6;
        var worst = some.MaxBy(shortfall => shortfall.Share)!;
        string lack = $"lacks about {Math.Round(100 * worst.Share)}% of its usual cases, "
            + $"most from {Phrase.Quote(worst.Largest)}";
        string days = string.Join(", ", some.Take(Listed).Select(one => Phrase.Day(one.Start)));
        string more = some.Count > Listed ? $" and others up to {Phrase.Day(some[^1].Start)}" : "";
        return some.Count == 1
            ? $"The sum for the {Phrase.Noun(kind)} of {Phrase.Day(worst.Start)} is incomplete: it {lack}."
            : $"The sum is incomplete in {Wording.Count(some.Count, Phrase.Noun(kind))} "
                + $"({days}{more}): {Phrase.Day(worst.Start)} {lack}.";
    }
}
