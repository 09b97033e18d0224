using CsCheck;
using Lotka.Analysis;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Tests.Analysis;

public class ThresholdTests
{
    private static readonly Model Published = Model.Load("seiar-sei");

    // Each default times up to e² either way; theta is zero half the time.
    private static readonly Gen<Dictionary<string, double>> Values =
        Gen.Select(Gen.Double[-2, 2].Array[Published.Parameters.Count], Gen.Bool, (logs, withTheta) =>
            Published.Parameters.Zip(logs).ToDictionary(pair => pair.First.Name,
                pair => Math.Exp(pair.Second) * (pair.First.Name == "theta" && withTheta ? 1e-4 : pair.First.Value)));

    [Theory]
    [InlineData("seiar-sei")]
    [InlineData("seiars-sei")]
    public void The_general_code_gives_the_papers_closed_forms(string name)
    {
        var model = Model.Load(name);
        int belowOne = 0, withTheta = 0;
        Values.Seeded().Sample(
            p =>
            {
                var analysis = new ModelAnalysis(model.With(p));
                double omega = name == "seiars-sei" ? 1 / 365.0 : 0, r0 = Paper(p, omega, 0),
                    lambda = analysis.GrowthRate.Value;
                Near.Relative(r0, analysis.Relation.R0, 1e-12);
                Near.Relative(Math.Sqrt(r0), analysis.SpectralR0(), 1e-10);
                Near.Relative(-SlowestExit(p, omega), analysis.LowestGrowthRate, 1e-6);

                // The root is on the right branch, and the closed form crosses 1 there.
                double nudge = Math.Min(1e-9 * Math.Abs(lambda), (lambda + SlowestExit(p, omega)) / 2);
                Assert.True(nudge > 0 && Paper(p, omega, lambda - nudge) > 1 && Paper(p, omega, lambda + nudge) < 1);
                foreach (double observed in new[] { 0.03, -0.5 * SlowestExit(p, omega) })
                    Near.Relative(r0 / Paper(p, omega, observed), analysis.Relation.R0At(observed), 1e-11);
                Assert.Null(analysis.Relation.R0At(-1.0001 * SlowestExit(p, omega)));
                (belowOne, withTheta) = (belowOne + (r0 < 1 ? 1 : 0), withTheta + (p["theta"] > 0 ? 1 : 0));
            },
            iter: 300, threads: 1);
        Assert.True(belowOne > 30 && withTheta > 30);
    }

    [Fact]
    public void The_relation_is_the_papers_product_when_theta_is_zero()
    {
        double d = 1 / 21900.0, d1 = 1 / (1 / 14.0 + d), d2 = 1 / (0.1 + 1 / 12.0), d3 = 1 / (0.22 + d),
            d4 = 1 / (0.01 + d), d6 = 10, x = 0.02;
        double expected = (1 + x * d1) * (1 + x * d2) * (1 + x * d3) * (1 + x * d4) * (1 + x * d6) * (1 + 0.005 * d4)
            / (1 + x * d4 + 0.005 * d4);
        Near.Relative(expected, NextGeneration.Of(Published).R0At(x), 1e-13);
        Near.Relative(d1 + d2 + d3 + d6 + d4 * 0.005 * d4 / (1 + 0.005 * d4),
            NextGeneration.Of(Published).GenerationTime, 1e-13);
    }

    [Fact]
    public void The_kernel_integrates_to_R0_and_solves_the_Euler_Lotka_equation()
    {
        var analysis = new ModelAnalysis(Published);
        double[] kernel = [.. GenerationKernel.Of(analysis.Relation).Take(3000)];
        Near.Relative(analysis.Relation.R0, kernel.Sum(), 1e-5);
        Near.Relative(1,
            kernel.Select((density, day) => density * Math.Exp(-analysis.GrowthRate.Value * day)).Sum(), 1e-5);
    }

    [Fact]
    public void Host_groups_add_their_shares_of_R0()
    {
        static double Transform(double x) =>
            0.3 * 0.25 * 2 / (0.1 + x) * 0.3 * (0.5 * 0.3 / (0.05 + x) + 0.2 * 0.7 / (0.1 + x));
        var analysis = new ModelAnalysis(Examples.Parse(Examples.TwoGroups));
        Near.Relative(Transform(0), analysis.Relation.R0, 1e-12);
        Near.Relative(1, Transform(analysis.GrowthRate.Value), 1e-10);
        Near.Relative(Math.Log(Transform(-1e-6) / Transform(1e-6)) / 2e-6, analysis.GenerationTime, 1e-7);
    }

    [Fact]
    public void Elasticities_match_the_closed_form()
    {
        var elasticities = new ModelAnalysis(Published).Elasticities(Workers.Of(1)).ToDictionary();
        Assert.Equal(-1 - 0.1 / (0.1 + 1 / 12.0), elasticities["mu"], 1e-8);
        Assert.Equal((1, 0), (elasticities["m"], elasticities["N"]));
        Assert.DoesNotContain("acute", elasticities.Keys);
    }

    [Fact]
    public void The_endemic_state_is_where_a_long_solution_ends()
    {
        var model = Model.Load("seiars-sei");
        var simulation = Course.Of(model, Introduction.Of(model));
        simulation.AdvanceTo(30_000);
        Assert.All(simulation.State.ToArray().Zip(EndemicState.Of(model)),
            pair => Near.Relative(pair.First, pair.Second, 1e-7));
        Near.Relative(1e6 * 0.201 / 0.5, EndemicState.Of(Examples.Parse(Examples.Sir))[0], 1e-9);
        Assert.Null(EndemicState.Of(model.With([new("m", 2)])));
        Assert.Null(EndemicState.Of(Published.With([new("d", 0)])));
    }

    [Theory]
    [InlineData("-> S : d * N\n", "", "S gains 0 a day and loses 1,000")]
    [InlineData(": beta", ": -beta", "line 8, column 1: this flow's rate is negative")]
    [InlineData(" [infection]", "", "no flow is marked [infection]")]
    [InlineData("I -> R : gamma each [reported]\nS, I, R", "S, R", "nothing ever leaves I")]
    public void A_model_with_no_R0_is_told_why(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() =>
            NextGeneration.Of(Examples.Parse(Examples.Sir.Replace(right, wrong)))).Message);

    // The paper's R0, with λ added to each exit rate.
    private static double Paper(Dictionary<string, double> p, double omega, double lambda)
    {
        double d = p["d"] + lambda, d1 = 1 / (p["eps"] + d), d2 = 1 / (p["mu"] + p["eps_V"] + lambda),
            d3 = 1 / (p["r"] + p["q"] + d);
        double d4 = 1 / (p["eta"] * p["q"] + d), d5 = 1 / (d + omega), d6 = 1 / (p["mu"] + lambda);
        return p["m"] * p["eps"] * p["eps_V"] * p["beta"] * p["beta_V"] * d1 * d2 * d3 * d6
            * (1 + p["sigma"] * p["r"] * d4 + p["theta"] * p["q"] * d5 * (1 + p["eta"] * p["r"] * d4));
    }

    private static double SlowestExit(Dictionary<string, double> p, double omega) =>
        Math.Min(p["mu"],
            p["d"] + new[] { p["eps"], p["r"] + p["q"], p["eta"] * p["q"], p["theta"] > 0 ? omega : 1e9 }.Min());
}
