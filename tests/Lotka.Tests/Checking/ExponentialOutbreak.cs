using Lotka.Data;
using Lotka.Fitting;
using MathNet.Numerics;

namespace Lotka.Tests.Checking;

/// <summary>
/// Synthetic weekly counts, and a model in which nobody is depleted. The expected counts are then c·exp(λ·t) with
/// λ = γ·(R0 − 1), so the likelihood can be written down here with no solver.
/// </summary>
internal static class ExponentialOutbreak
{
    public const double Recovery = 0.1;

    public const string Text = """
        model growth
        parameter N = 1e6 [population]
        parameter bites = 0.5 [transmission]
        parameter chance = 0.4
        parameter gamma = 0.1
        parameter idle = 1
        population people: S = N, I, R, Z
        S -> I : bites * chance * S * I / N [infection]
        I -> R : gamma each [reported]
        R -> Z : idle / 100 each
        """;

    public static readonly long[] Counts = [14, 9, 31, 22, 58, 40, 97, 151, 118, 260];

    public static CaseSeries Series => new(PeriodKind.Week, new(2021, 2, 1), Counts.Select(count => (long?)count));

    public static FitSettings Settings =>
        Plain.Settings with { Model = Examples.Parse(Text), Transmission = Transmission.Constant, Threads = 1 };

    public static FitSettings With(this FitSettings settings, params (string Name, double Value)[] values) =>
        settings with { Set = values.ToDictionary() };

    public static double LogProbability(long count, double mean, double cv) => cv == 0
        ? MathNet.Numerics.Distributions.Poisson.PMFLn(mean, (int)count)
        : 1 / (cv * cv) is var size ? SpecialFunctions.GammaLn(
            count + size) - SpecialFunctions.GammaLn(size) - SpecialFunctions.FactorialLn((int)count)
            + size * Math.Log(size / (size + mean)) + count * Math.Log(mean / (size + mean)) : 0;

    /// <summary>The log likelihood at its maximum over c.</summary>
    public static double Profiled(double r0, double cv)
    {
        double[] shape = [.. Counts.Select((_, week) => Math.Exp(7 * week * Recovery * (r0 - 1)))];
        return Highest(
            logC => Counts.Zip(shape, (count, rise) => LogProbability(count, Math.Exp(logC) * rise, cv)).Sum(), -10, 10)
            .Height;
    }

    /// <summary>Brute force: a grid, made finer around its best point again and again.</summary>
    public static (double At, double Height) Highest(Func<double, double> f, double low, double high)
    {
        var best = Enumerable.Range(0, 7).Select(i => double.Lerp(low, high, i / 6.0))
            .Select(x => (At: x, Height: f(x))).MaxBy(point => point.Height);
        return high - low < 1e-4 ? best
            : Highest(f, Math.Max(low, best.At - (high - low) / 6), Math.Min(high, best.At + (high - low) / 6));
    }
}
