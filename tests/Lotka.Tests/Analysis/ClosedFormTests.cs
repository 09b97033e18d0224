using Lotka.Analysis;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Tests.Analysis;

public class ClosedFormTests
{
    private const string FixedPeriod = """
        model fixed-period
        population people: S = 1000, E, I
        S -> E : 0.5 * I / 1000 each [infection]
        E -> I : after 2.5
        I -> S : after 4.25
        """;

    // Nicholson's blowflies: X′ = b·X(t − tau)·e^(−X(t − tau)) − X.
    private const string Blowflies = """
        model blowflies
        parameter tau = 1
        population flies: W, X
        -> W : exp(4) * X * exp(-X) [infection]
        W -> X : after tau
        X -> : 1 each
        """;

    [Fact]
    public void Extinction_matches_the_branching_processes()
    {
        static double Of(Model model) => Extinction.Of(new ModelAnalysis(model)).Probability;
        Near.Relative(0.4, Of(Model.Load("sir")), 1e-12);
        Near.Relative(0.2 / 0.2001, Of(Model.Load("sir").With([new("beta", 0.2001)])), 1e-10);

        // A person infects 7.5 mosquitoes, of which a share live to infect 0.9 people each.
        foreach (var (name, share) in new[] { ("ross", 1), ("macdonald", Math.Exp(-1)) })
            Near.Relative((1 + 0.9) / (0.9 * (1 + 7.5 * share)), Of(Model.Load(name)), 1e-12);
        double q = Of(Model.Load("reed-frost")), poisson = Of(Examples.Parse(FixedPeriod));
        Near.Relative(Math.Pow(1 - 6 / 201.0 * (1 - q), 200), q, 1e-10);
        Near.Relative(Math.Exp(-0.5 * 4.25 * (1 - poisson)), poisson, 1e-10);
        Assert.True(q < 0.01 && poisson < 0.5);
    }

    [Fact]
    public void The_kernel_treats_delays_exactly()
    {
        static double[] Kernel(Model model) => [.. GenerationKernel.Of(NextGeneration.Of(model)).Take(200)];
        Assert.All(Kernel(Examples.Parse(FixedPeriod)).Index(),
            at => Assert.Equal(at.Index is > 2 and < 7 ? 0.5 : 0, at.Item, 1e-12));
        double exit = 0.02 + 1 / 21900.0, scale = 0.0135 * Math.Exp(-0.1 * 9.3 - exit * 21) / (0.1 - exit);
        double Expected(double age) => age < 0 ? 0 : scale * (Math.Exp(-exit * age) - Math.Exp(-0.1 * age));
        double[] kernel = Kernel(Model.Load("anderson-may").With([new("tau_m", 9.3)]));
        Assert.All(kernel.Index(), at => Assert.Equal(Expected(at.Index - 30.3), at.Item, 1e-11));
    }

    [Fact]
    public void A_delay_equation_loses_stability_at_its_Hopf_threshold()
    {
        // Near X = 4, x′ = −x − 3·x(t − tau).
        double frequency = Math.Sqrt(8), threshold = Math.Acos(-1 / 3.0) / frequency;
        Assert.Equal("stable", Endemic(Examples.Parse(Blowflies).With([new("tau", 0.999 * threshold)])).Verdict);
        Assert.Equal("unstable", Endemic(Examples.Parse(Blowflies).With([new("tau", 1.001 * threshold)])).Verdict);
        Near.Relative(2 * Math.PI / frequency,
            Endemic(Examples.Parse(Blowflies).With([new("tau", threshold)])).Period, 1e-8);
    }

    [Fact]
    public void A_conserved_total_does_not_hide_the_damped_waves()
    {
        double omega = 1 / 365.0, force = 0.5 * 0.6 * omega / (0.2 + omega), half = (force + omega) / 2;
        var stability = Endemic(Model.Load("sirs"));
        Near.Relative(-half, stability.Leading.Real, 1e-7);
        Near.Relative(2 * Math.PI / Math.Sqrt(force * (0.2 + omega) - half * half), stability.Period, 1e-7);
    }

    [Fact]
    public void Sobol_indices_are_those_of_a_product_whatever_the_threads()
    {
        // R0 is a product of powers, and E[x^k] is known for a log-uniform x.
        var model = Model.Load("ross");
        SobolIndices Of(int threads) => SobolIndices.Of(model, 40_000, new RandomStream(1), new Workers(threads));
        var indices = Of(1).Indices;
        static double Moment(PlausibleRange x, double k) =>
            (Math.Pow(x.High, k) - Math.Pow(x.Low, k)) / (k * Math.Log(x.High / x.Low));
        double[] ratios =
            [.. indices.Zip([2, 1, 1, 1, -1, -1], (x, k) => Moment(x.Range, 2 * k) / Math.Pow(Moment(x.Range, k), 2))];
        double product = ratios.Aggregate((x, y) => x * y);
        foreach (var (index, ratio) in indices.Zip(ratios))
        {
            Assert.Equal((ratio - 1) / (product - 1), index.First.Value, 3.5 * index.First.Error);
            Assert.Equal((ratio - 1) / ratio * product / (product - 1), index.Total.Value, 3.5 * index.Total.Error);
            Assert.InRange(Math.Max(index.First.Error, index.Total.Error), 1e-4, 0.05);
        }
        Assert.Equal(indices, Of(3).Indices);
    }

    private static Stability Endemic(Model model) => Stability.At(model, EndemicState.Of(model));
}
