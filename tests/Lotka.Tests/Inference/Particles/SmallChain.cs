using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using MathNet.Numerics.Distributions;

namespace Lotka.Tests.Inference;

/// <summary>
/// An SIR outbreak among so few people that the forward algorithm can go through every state.
/// It uses none of the filter.
/// </summary>
internal static class SmallChain
{
    public const int People = 20;
    public const double Recovery = 0.2, Cv = 0.3;

    private static readonly Model Model = Examples.Parse("""
        model small
        parameter N = 20 [population]
        parameter beta = 0.5 [transmission]
        population people: S = N, I, R
        S -> I : beta * S * I / N [infection]
        I -> R : 0.2 each [reported]
        """);

    /// <summary>Synthetic daily counts, with a gap.</summary>
    public static CaseSeries Series { get; } = new(PeriodKind.Day, new(2024, 3, 1), [0, 1, 0, 2, null, 1, 3, 0, 2, 1]);

    /// <summary>With only a0 left to estimate.</summary>
    public static FitSettings Settings { get; } = Plain.Settings with
    {
        Model = Model,
        Population = People,
        Transmission = Transmission.Constant,
        Set = new Dictionary<string, double> { [Unknowns.Cv] = Cv, [Unknowns.Size] = 1 },
    };

    /// <summary>The likelihood of the chain that takes so many steps a day.</summary>
    public static double Likelihood(double r0, int steps)
    {
        // The start is in balance with the first (cases + ½) / days, and is rounded up or down at random.
        double first = (Series.Total + 0.5) / Series.Observed / Recovery, up = first % 1;
        var chances = new Dictionary<(int S, int I, int Reported), double>
        {
            [(People - (int)first, (int)first, 0)] = 1 - up,
            [(People - (int)first - 1, (int)first + 1, 0)] = up,
        };
        foreach (var (_, cases) in Series.Observations)
        {
            for (int step = 0; step < steps; step++)
                chances = Summed(chances.SelectMany(entry => Moves(entry.Key, entry.Value, r0, 1.0 / steps)));
            chances = Summed(chances.Select(entry =>
                (entry.Key with { Reported = 0 }, entry.Value * Chance(cases, entry.Key.Reported))));
        }
        return chances.Values.Sum();
    }

    private static Dictionary<(int S, int I, int Reported), double> Summed(
        IEnumerable<((int, int, int) State, double Chance)> terms) =>
        terms.AggregateBy(term => term.State, 0.0, (sum, term) => sum + term.Chance)
            .Where(entry => entry.Value > 1e-18).ToDictionary();

    private static IEnumerable<((int, int, int), double)> Moves((int S, int I, int Reported) now, double chance,
        double r0, double days)
    {
        double[] Masses(int trials, double p) =>
            [.. Enumerable.Range(0, trials + 1).Select(k => Binomial.PMF(p, trials, k))];
        var recoveries = Masses(now.I, Recovery * days).Index().Where(entry => entry.Item > 1e-7).ToArray();
        return Masses(now.S, Math.Min(1, r0 * Recovery * now.I / People * days))
            .Index().Where(entry => entry.Item > 1e-7).SelectMany(_ => recoveries, (ill, well) =>
                ((now.S - ill.Index, now.I + ill.Index - well.Index, now.Reported + well.Index),
                    chance * ill.Item * well.Item));
    }

    private static double Chance(long? cases, int mean) => cases is not { } count ? 1
        : mean == 0 ? (count == 0 ? 1 : 0)
        : MathNet.Numerics.Distributions.NegativeBinomial.PMF(1 / (Cv * Cv), 1 / (1 + mean * Cv * Cv), (int)count);
}
