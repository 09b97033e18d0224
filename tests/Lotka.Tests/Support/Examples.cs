using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Views;

namespace Lotka.Tests;

/// <summary>Small models and synthetic series that several tests use.</summary>
internal static class Examples
{
    public const string Sir = """
        model sir "With births and deaths"
        parameter N = 1e6 [population]
        parameter beta = 0.5 [transmission]
        parameter gamma = 0.2
        parameter d = 0.001
        population people: S = N, I, R
        -> S : d * N
        S -> I : beta * S * I / people [infection]
        I -> R : gamma each [reported]
        S, I, R -> : d each
        start I = first_month / gamma
        start S = N - I
        """;

    // Two groups of hosts, so that the next-generation matrix is 2 by 2; R0 goes with the square of the biting rate.
    public const string TwoGroups = """
        model two-groups
        parameter N = 1e6 [population]
        parameter a = 0.3 [transmission]
        parameter young = 0.05 prior lognormal(0.05, 0.3) [estimated]
        parameter old = 0.1
        parameter mu = 0.1
        population people: S1 = 0.3 * N, I1, S2 = 0.7 * N, I2
        population mosquitoes: U = 2 * N, W
        S1 -> I1 : a * 0.5 * W * S1 / N [infection]
        S2 -> I2 : a * 0.2 * W * S2 / N [infection]
        I1 -> S1 : young each [reported]
        I2 -> S2 : old each [reported]
        U -> W : a * 0.25 * (I1 + I2) / N * U
        W -> U : mu each
        start I1 = first_month / young / 2
        start I2 = first_month / old / 2
        start W = a * 0.5 * (I1 + I2) / mu
        start S1 = 0.3 * N - I1
        start S2 = 0.7 * N - I2
        start U = 2 * N - W
        """;

    /// <summary>A quick fit of <see cref="Recipe"/> with unsure rates and no chance.</summary>
    public static FitSettings UnsureRates { get; } = Plain.Settings with
    {
        Population = 1e6,
        SeasonStart = 7,
        Method = FitMethod.Laplace,
        Rates = FitRates.Uncertain,
    };

    public static string Limpopo => Path.Combine(Folders.Repository, "data", "synthetic-limpopo-like.csv");

    public static Model Parse(string text) => Model.Parse(text, "test.model");

    public static SyntheticSeries Recipe(PeriodKind kind = PeriodKind.Month, int years = 3) =>
        new(Model.Load("seiars-sei"), kind, new Period(new(2015, 7, 1), new(2015 + years, 6, 30)), firstRate: 15)
        {
            Waves = [0.02, -0.5, 0.5, 0.1, 0],
            Cv = 0.15,
        };

    /// <summary>Three years of monthly counts, as a file.</summary>
    public static string WriteSeries(this Scratch scratch, string name = "synthetic.csv") =>
        scratch.Write(name, TidyCsv.Of(Recipe().Generate()));

    public static JsonNode Json(this IResult result) => JsonNode.Parse(result.ToJson());

    public static CaseSeries WithCounts(this CaseSeries series, Func<long?, int, long?> change) =>
        new(series.Kind, series.Span.Start,
            series.Observations.Select((observation, index) => change(observation.Cases, index)));
}
