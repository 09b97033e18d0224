using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Lotka.Numerics;

/// <summary>
/// Random numbers (xoshiro256++) that are the same on every computer and runtime version. Each piece of work takes
/// a stream of its own with <see cref="Split(string)"/>, so that results do not depend on the order in
/// which work is done.
/// </summary>
internal sealed class RandomStream
{
    private readonly ulong key;
    private ulong s0, s1, s2, s3;
    private double spareNormal = double.NaN;

    public RandomStream(long seed)
    {
        key = (ulong)seed;
        s0 = Mix(key);
        s1 = Mix(s0);
        s2 = Mix(s1);
        s3 = Mix(s2);
    }

    /// <summary>
    /// A stream fixed by this one's seed and <paramref name="name"/>, however much of this one has been used.
    /// </summary>
    public RandomStream Split(string name) =>
        new((long)name.Aggregate(Mix(~key), (hash, letter) => Mix(hash ^ letter)));

    /// <inheritdoc cref="Split(string)"/>
    public RandomStream Split(int name) => new((long)Mix(Mix(~key) + ((ulong)name << 20) + 1));

    /// <summary>Saves or restores how far the stream has been used.</summary>
    public void Keep(StateArchive archive) =>
        (s0, s1, s2, s3, spareNormal) = archive.Keep((s0, s1, s2, s3, spareNormal));

    /// <summary>Uniform on (0, 1), never either end.</summary>
    public double Uniform() => (((ulong)Whole() >> 12) + 0.5) / (1UL << 52);

    /// <summary>Sixty-four random bits, such as seed another stream.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Whole()
    {
        ulong bits = BitOperations.RotateLeft(s0 + s3, 23) + s0, shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return (long)bits;
    }

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        (double spare, spareNormal) = (spareNormal, double.NaN);
        if (!double.IsNaN(spare))
            return spare;
        while (true)
        {
            double x = 2 * Uniform() - 1, y = 2 * Uniform() - 1, radius = x * x + y * y;
            if (radius >= 1)
                continue;
            double scale = Math.Sqrt(-2 * Math.Log(radius) / radius);
            spareNormal = y * scale;
            return x * scale;
        }
    }

    /// <summary>Gamma with scale 1, by Marsaglia and Tsang's method.</summary>
    public double Gamma(double shape)
    {
        if (!(shape > 0 && double.IsFinite(shape)))
            throw new ArgumentOutOfRangeException(nameof(shape));
        if (shape < 1)
            return Gamma(shape + 1) * Math.Pow(Uniform(), 1 / shape);
        double d = shape - 1.0 / 3, c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double x = Normal(), root = 1 + c * x, v = root * root * root, u = Uniform();
            if (v > 0 && (u < 1 - 0.0331 * x * x * x * x || Math.Log(u) < x * x / 2 + d * (1 - v + Math.Log(v))))
                return d * v;
        }
    }

    /// <summary>Poisson: by inversion for a small mean, else by Hörmann's transformed rejection.</summary>
    public long Poisson(double mean)
    {
        if (!(mean >= 0 && double.IsFinite(mean)))
            throw new ArgumentOutOfRangeException(nameof(mean));
        if (mean < 10)
        {
            long count = 0;
            for (double mass = Math.Exp(-mean), left = Uniform() - mass; left > 0 && mass > 0; left -= mass)
                mass *= mean / ++count;
            return count;
        }
        double b = 0.931 + 2.53 * Math.Sqrt(mean), a = -0.059 + 0.02483 * b;
        while (true)
        {
            double u = Uniform() - 0.5, v = Uniform(), edge = 0.5 - Math.Abs(u);
            double k = Math.Floor((2 * a / edge + b) * u + mean + 0.43);
            if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2))
                return (long)k;
            if (k < 0 || (edge < 0.013 && v > edge))
                continue;
            double hat = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
            if (Math.Log(hat) <= k * Math.Log(mean) - mean - SpecialFunctions.GammaLn(k + 1))
                return (long)k;
        }
    }

    /// <summary>Exponential with mean 1.</summary>
    public double Exponential() => -Math.Log(Uniform());

    /// <summary>Binomial: by inversion for a small mean, else by Hörmann's transformed rejection.</summary>
    /// <param name="trials">A whole number.</param>
    public double Binomial(double trials, double p)
    {
        if (trials == 0 || !(p > 0))
            return 0;
        if (p > 0.5)
            return trials - Binomial(trials, 1 - p);
        double odds = p / (1 - p), count = 0;
        if (trials * p >= 10)
            return LargeBinomial(trials, p, odds);
        for (double mass = Math.Pow(1 - p, trials), left = Uniform() - mass;
            left > 0 && mass > 0 && count < trials; left -= mass)
            mass *= odds * (trials - count) / ++count;
        return count;
    }

    /// <summary>
    /// Negative binomial with variance mean + (cv·mean)²; Poisson when <paramref name="cv"/> is zero.
    /// </summary>
    public long NegativeBinomial(double mean, double cv) =>
        Poisson(cv == 0 ? mean : mean * cv * cv * Gamma(1 / (cv * cv)));

    private double LargeBinomial(double n, double p, double odds)
    {
        double spread = Math.Sqrt(n * p * (1 - p)), b = 1.15 + 2.53 * spread, a = -0.0873 + 0.0248 * b + 0.01 * p;
        double LogMass(double k) =>
            k * Math.Log(odds) - SpecialFunctions.GammaLn(k + 1) - SpecialFunctions.GammaLn(n - k + 1);
        while (true)
        {
            double u = Uniform() - 0.5, v = Uniform(), edge = 0.5 - Math.Abs(u),
                k = Math.Floor((2 * a / edge + b) * u + n * p + 0.5);
            if (k < 0 || k > n)
                continue;
            if (edge >= 0.07 && v <= 0.92 - 4.2 / b)
                return k;
            if (Math.Log(v * (2.83 + 5.1 / b) * spread / (a / (edge * edge) + b)) <= LogMass(k)
                - LogMass(Math.Floor((n + 1) * p)))
                return k;
        }
    }

    // SplitMix64.
    private static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
