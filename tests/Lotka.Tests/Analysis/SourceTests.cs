using Lotka.Analysis;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Tests.Analysis;

/// <summary>The check values and the claims of the catalogue's sources.</summary>
public class SourceTests
{
    [Fact]
    public void Ross_has_his_critical_density_and_prevalences()
    {
        Assert.Equal(0.569432, CriticalValue.Of(Model.Load("ross-1911"), "n").Value.Value / 1e4, 5e-7);
        foreach (var (ratio, prevalence) in new[] { (1, 0.349854), (1.5, 0.537681), (2, 0.641307), (5, 0.847031) })
            Assert.Equal(prevalence, Output(Of("ross-1911", ("n", ratio * 1e4))), 5e-7);
    }

    [Theory]
    [InlineData("patches-migration", 2.25, 0.5)]
    [InlineData("patches-visitation", 3.24, 0.632768)]
    [InlineData("ross", 6.75, 23 / 30.0)]
    [InlineData("ross-age", 6.75, 23 / 30.0)]
    public void R0_and_prevalence_are_as_published(string model, double r0, double prevalence)
    {
        Near.Relative(r0, Of(model).R0, 1e-10);
        Assert.Equal(prevalence, Output(Of(model)), 5e-7);
    }

    [Fact]
    public void The_other_closed_forms_hold()
    {
        Near.Relative(Of("ross").GrowthRate.Value, Of("ross-age").GrowthRate, 1e-10);
        Assert.Equal(0.5, Output(Of("patches-migration", ("e", 0.3))), 1e-9);
        double burden = (Math.Pow(3, 1 / 1.5) - 1) * 0.5 / 0.07;
        Near.Relative(3, Of("worm-burden").R0, 1e-10);
        Near.Relative(burden, Of("worm-burden").Endemic[0], 1e-9);
        Near.Relative(1 - Math.Pow(1 + burden / 0.5, -0.5), Output(Of("worm-burden")), 1e-9);
        double lambda = Of("seir").GrowthRate.Value, exit = 0.02 + 1 / 21900.0;
        Near.Relative((1 + lambda / 0.25) * (1 + lambda / 0.2), Of("seir").R0, 1e-10);
        Near.Relative(2 * 0.09 * 0.3 * 0.25 * Math.Exp(-1 - 21 * exit) / (exit * 0.1), Of("anderson-may").R0, 1e-10);

        // The balance of each state in turn, for each one dead.
        double s = 1 / 0.19, i = 0.09 * s / 0.28;
        double[] weights = [s, i, 1.8 * i, 1];
        Assert.All(weights.Zip(Of("markov-sird").Endemic),
            pair => Near.Relative(201 * pair.First / weights.Sum(), pair.Second, 1e-7));
    }

    [Fact]
    public void Each_strain_has_its_own_R0()
    {
        double mu = 1 / 21900.0, bites = 2 * 0.09 * Math.Exp(-1) / 0.1;
        var groups = GroupR0.Of(Of("koella-antia"), Workers.Of(1)).ToDictionary(group => group.Name);
        Near.Relative(bites * 0.25 * (0.1 / (0.2 + mu) + 0.9 / (0.02 + mu)), groups["sensitive"].Alone, 1e-10);
        Near.Relative(bites * 0.2 / (0.025 + mu), groups["resistant"].Alone, 1e-10);
        Near.Relative(groups["resistant"].Alone, groups["sensitive"].Protected, 1e-10);
        Near.Relative(0.4, Output(Of("koella-antia", ("m", 0)), "f_c"), 1e-12);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(12)]
    public void Mosquito_mortality_matters_more_than_biting_once_the_latency_is_long(double latency)
    {
        var elasticities = Of("macdonald", ("tau_m", latency)).Elasticities(Workers.Of(1)).ToDictionary();
        Assert.Equal(-(1 + 0.1 * latency), elasticities["mu2"], 1e-8);
        Assert.Equal(2, elasticities["a"], 1e-8);
        Assert.Equal(latency > 10, -elasticities["mu2"] > elasticities["a"]);
    }

    [Fact]
    public void Each_added_latency_lowers_prevalence()
    {
        Assert.True(Output(Of("ross")) > Output(Of("macdonald")));
        Assert.True(Output(Of("macdonald")) > Output(Of("anderson-may")));
    }

    [Fact]
    public void At_low_transmission_protecting_one_host_group_is_enough()
    {
        var low = Of("ducrot", ("a", 0.1));
        var groups = GroupR0.Of(low, Workers.Of(1)).ToDictionary(group => group.Name);
        Assert.True(low.R0 > 1 && groups["non-immune"].Protected < 1 && groups["semi-immune"].Protected > 1);
        Near.Relative(Of("ducrot", ("a", 0.1), ("c_me", 0)).R0.Value, groups["non-immune"].Protected, 1e-10);
    }

    [Theory]
    [InlineData(0.39, false)]
    [InlineData(0.41, true)]
    public void Resistance_takes_over_above_the_critical_treated_share(double treated, bool resistant)
    {
        var analysis = Of("koella-antia", ("f", treated));
        bool Persists(string state) => analysis.Endemic[analysis.Model.IndexOfState(state)] > 1e-12;
        Assert.Equal((resistant, !resistant), (Persists("I_hr"), Persists("I_hsu")));
    }

    [Fact]
    public void Warming_raises_prevalence_most_where_it_is_cool_but_only_at_low_transmission()
    {
        static double Prevalence(double h, double celsius) => Output(Of("yang", ("h", h), ("T", celsius)));
        static double[] Rises(double h) =>
            [.. new[] { 20, 23, 26, 29.5 }.Select(t => Prevalence(h, t + 1.5) - Prevalence(h, t))];
        Assert.All(Rises(0.15), rise => Assert.True(rise > 0));
        Assert.Equal(Rises(0.15).OrderDescending(), Rises(0.15));

        // At the default h, more bites boost immunity and leave fewer people infectious.
        Assert.Equal([true, false, false, false], Rises(0.5).Select(rise => rise > 0));
    }

    private static ModelAnalysis Of(string name, params (string Name, double Value)[] set) =>
        new(Model.Load(name).With(set.ToDictionary()));

    private static double Output(ModelAnalysis analysis, string name = "prevalence") =>
        analysis.Outputs(analysis.Endemic).ToDictionary()[name];
}
