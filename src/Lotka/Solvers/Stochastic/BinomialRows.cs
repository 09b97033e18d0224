using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lotka.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Lotka.Solvers;

/// <summary>
/// Draws a row of binomial counts by inversion, eight to a vector. Each term is taken for the whole row, so no branch
/// depends on one vector. Narrower processors split the vectors, and draw the same numbers.
/// </summary>
internal sealed class BinomialRows
{
    // Inversion takes a term for each unit of the highest count. Beyond this mean, drawing one at a time by
    // rejection is quicker.
    private const double LargestMean = 150;

    // Far beyond any count of that mean. Only rounding leads there.
    private const int MostTerms = 400;

    // In terms: what a vector's uniforms cost, its chances of none, and a count that is drawn alone.
    private const int TermsToBegin = 3, TermsToStart = 4, TermsAlone = 50;

    private readonly RandomStream random;

    // Eight xoshiro256+ generators.
    private Vector512<ulong> s0, s1, s2, s3;

    public BinomialRows(RandomStream random)
    {
        this.random = random;
        Vector512<ulong> Seeds() =>
            Vector512.Create<long>([.. Enumerable.Range(0, Lanes.Count).Select(_ => random.Whole())]).AsUInt64();
        (s0, s1, s2, s3) = (Seeds(), Seeds(), Seeds(), Seeds());
    }

    /// <summary>
    /// The work done so far, in terms of the inversion for one vector. It is the same on every computer.
    /// </summary>
    public long Work { get; private set; }

    public static Span<Lanes> InVectors(Span<double> row) => MemoryMarshal.Cast<double, Lanes>(row);

    /// <summary>
    /// Fills in the counts; or returns false, when all are zero. Rows have a multiple of eight elements.
    /// </summary>
    /// <param name="trials">Whole numbers.</param>
    /// <param name="odds">p / (1 − p).</param>
    /// <param name="logMiss">log(1 − p).</param>
    /// <param name="room">Three rows. The counts are put in the first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Draw(Span<double> trials, Span<double> odds, Span<double> logMiss, Span<double> room)
    {
        var n = InVectors(trials);
        Span<Lanes> ratio = InVectors(odds)[..n.Length],
            log = InVectors(logMiss)[..n.Length], count = InVectors(room)[..n.Length],
            left = InVectors(room).Slice(n.Length, n.Length), mass = InVectors(room).Slice(2 * n.Length, n.Length);
        if (!Begin(n, log, left))
            return false;
        Lanes zero = Lanes.Zero, one = Lanes.One, pending = zero, anyLarge = zero;
        for (int i = 0; i < n.Length; i++)
        {
            Lanes x = n[i] * log[i], small = Vector512.GreaterThanOrEqual(x, Vector512.Create(-LargestMean)),
                none = Exp(x & small);
            (count[i], mass[i], anyLarge) = (zero, none & small, anyLarge | ~small);
            pending |= Vector512.GreaterThan(left[i] -= none, zero);
        }
        int k = 0;
        for (; pending.ExtractMostSignificantBits() != 0 && k < MostTerms; k++)
        {
            Lanes taken = Vector512.Create((double)k), share = Vector512.Create(1.0 / (k + 1));
            pending = zero;
            for (int i = 0; i < n.Length; i++)
            {
                Lanes rest = n[i] - taken, next = mass[i] * (rest * ratio[i] * share), before = left[i],
                    after = before - next;
                count[i] += Vector512.GreaterThan(before, zero) & Vector512.GreaterThan(rest, zero) & one;
                (mass[i], left[i], pending) = (next, after, pending | Vector512.GreaterThan(after, zero));
            }
        }
        Work += n.Length * (TermsToStart + k);
        if (anyLarge.ExtractMostSignificantBits() == 0)
            return k > 0;
        DrawLarge(trials, odds, logMiss, room);
        return true;
    }

    // To 1e-11, for x from −700 to 0. Vector512.Exp is a call, which takes longer than the rest of a draw.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Exp(Lanes x)
    {
        var shift = Vector512.Create(1.5 * (1L << 52) + 1023);
        Lanes shifted = x * 1.4426950408889634 + shift, r = x - (shifted - shift) * 0.6931471805599453,
            r2 = r * r, r4 = r2 * r2;
        var low = Lanes.One + r + r2 * (Vector512.Create(1 / 2.0) + r * (1 / 6.0));
        var high = Vector512.Create(1 / 24.0) + r * (1 / 120.0) + r2 * (Vector512.Create(1 / 720.0) + r * (1 / 5040.0))
            + r4 * (Vector512.Create(1 / 40320.0) + r * (1 / 362880.0));
        return (low + r4 * high) * (shifted.AsUInt64() << 52).AsDouble();
    }

    // Draws the uniforms. The chance of none is e^x, which is at least 1 + x: for a rare move that nearly always
    // settles the row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool Begin(Span<Lanes> n, Span<Lanes> log, Span<Lanes> uniforms)
    {
        var (a, b, c, d, unsettled) = (s0, s1, s2, s3, Lanes.Zero);
        for (int i = 0; i < n.Length; i++)
        {
            // With 1's exponent, the bits make a number from 1 to 2.
            uniforms[i] = (((a + d) >> 12).AsDouble() | Lanes.One) - Lanes.One;
            unsettled |= Vector512.GreaterThan(uniforms[i], Lanes.One + n[i] * log[i]);
            var shifted = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = (d << 45) | (d >> 19);
        }
        (s0, s1, s2, s3, Work) = (a, b, c, d, Work + TermsToBegin * n.Length);
        return unsettled.ExtractMostSignificantBits() != 0;
    }

    // Among very many, the binomial's factorials lose their precision. A rare move is then Poisson, and a common
    // one has its mean.
    private void DrawLarge(Span<double> trials, Span<double> odds, Span<double> logMiss, Span<double> counts)
    {
        for (int index = 0; index < trials.Length; index++)
        {
            double n = trials[index], p = odds[index] / (1 + odds[index]);
            if (!(n * logMiss[index] < -LargestMean))
                continue;
            counts[index] = n <= FlowNetwork.MostIndividuals ? random.Binomial(n, p)
                : p < 1e-4 && n * p <= FlowNetwork.MostIndividuals ? random.Poisson(n * p)
                : Math.Round(n * p);
            Work += TermsAlone;
        }
    }
}
