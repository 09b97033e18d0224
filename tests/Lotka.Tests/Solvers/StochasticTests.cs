using Lotka.Numerics;
using MathNet.Numerics.Distributions;

namespace Lotka.Tests.Solvers;

public class StochasticTests
{
    private const string Waiting =
        "population p: W, X, D\n-> W : if(t < 3, 20, 0)\nW -> X : after 10 [reported]\nW -> D : 0.1 each";

    [SlowTheory]
    [InlineData("sir --set N=2e4 --start I=500 --days 30", "--method exact")]
    [InlineData("sir --set N=1e8 --days 30", "--method tau-leap")]
    [InlineData("seiars-sei --set N=1e7 --days 300", "--method tau-leap")]
    [InlineData("ross --set N=1e4 --start I_h=0.05 --days 60", "--method exact")]
    [InlineData("ross --set N=1e4 --start I_h=0.05 --days 60", "--duration I_h=exponential --biting-cv 0.001")]
    [InlineData("anderson-may --set N=1e4 --start I_h=0.1 E_m=0.05 E_h=0.02 --days 60", "--method exact")]
    [InlineData("anderson-may --set N=1e8 --start I_h=0.1 E_m=0.05 E_h=0.02 --days 60", "--method tau-leap")]
    [InlineData("macdonald --set N=1e9 --days 300", "--method tau-leap")]
    [InlineData("reed-frost --set N=1e7 --set p=2e-7 --start I=1e4 --days 12", "")]
    [InlineData("markov-sird --days 6", "")]
    public void The_mean_of_a_large_population_follows_the_deterministic_solution(string command, string method)
    {
        var solution = Simulated.By($"{command} --every 6");
        var runs = Simulated.By($"{command} --every 6 --stochastic --runs 60 {method}");
        double[] days = solution["day"];
        foreach (double day in new[] { days[days.Length / 2], days[^1] })
        {
            Assert.All(solution.Columns, column => Simulated.MeanIs(solution.At(day, column), runs.On(day, column),
                Bias(method), $"{column} on day {day}"));
        }
    }

    // With rates that are linear in the state, the mean is the deterministic solution in a population of any size.
    [Theory]
    [InlineData("exact", "5: W *= 0.5")]
    [InlineData("exact", "5: W *= 2.5")]
    [InlineData("exact", "5: W += 30")]
    [InlineData("tau-leap", "5: W *= 0.5")]
    [InlineData("tau-leap", "5: W *= 2.5")]
    [InlineData("tau-leap", "5: W += 30")]
    public void Events_and_pulses_act_on_a_delay_as_they_do_without_chance(string method, string change)
    {
        const string Flags = "--days 16 --every 4 --start W=25";
        var solution = Simulated.OfText(Waiting, Flags, "--at", change);
        var runs = Simulated.OfText(Waiting, $"{Flags} --stochastic --runs 1000 --method {method}", "--at", change);
        foreach (double day in solution["day"])
            Assert.All(["X", "D", "reported"],
                name => Simulated.MeanIs(solution.At(day, name), runs.On(day, name), Bias(method), name));
        Assert.All(runs.On(16, "W"), left => Assert.Equal(0, left));
    }

    [Theory]
    [InlineData("exact", "1 + sin(t * pi / 5)")]
    [InlineData("exact", "if(abs(t - 7) < 0.001, 10000, 0)")]
    [InlineData("exact", "t / 10")]
    [InlineData("tau-leap", "2000 * exp(-((t - 7) / 0.01) ^ 2) / sqrt(pi)")]
    public void Arrivals_at_a_changing_rate_are_Poisson(string method, string rate)
    {
        double[] counts = Simulated
            .OfText($"population p: X\n-> X : {rate}",
                $"--days 20 --every 20 --stochastic --runs 2000 --method {method}")
            .On(20, "X");
        Simulated.MeanIs(20, counts);
        Simulated.MeanIs(20, counts.Select(count => (count - 20) * (count - 20)));
    }

    [Fact]
    public void A_small_Reed_Frost_epidemic_has_its_exact_final_sizes()
    {
        static double Chance(int s, int i, int escaping) => i == 0
            ? (s == escaping ? 1 : 0)
            : Enumerable.Range(0, s + 1)
                .Sum(next => Binomial.PMF(1 - Math.Pow(0.75, i), s, next) * Chance(s - next, next, escaping));
        double[] left =
            Simulated.By("reed-frost --set N=6 --set p=0.25 --days 8 --every 8 --stochastic --runs 40000").On(8, "S");
        Assert.All(Enumerable.Range(0, 7),
            escaping => Simulated.ShareIs(Chance(6, 1, escaping), left.Select(s => s == escaping)));
    }

    // The chance q of dying out solves q = E[exp(−R0·(1 − q)·T)], where T is the infectious time over its mean,
    // and R0 is 2.5.
    [SlowTheory]
    [InlineData("--method exact", 1)]
    [InlineData("--method tau-leap", 1)]
    [InlineData("--duration I=gamma:4", 4)]
    [InlineData("--duration I=gamma:0.5", 0.5)]
    [InlineData("--duration I=fixed", 1e8)]
    public void One_case_of_sir_dies_out_as_a_branching_process_does(string method, double shape)
    {
        var runs =
            Simulated.By($"sir --set N=600 --start S=599 I=1 --days 100 --every 100 --stochastic --runs 4000 {method}");
        Simulated.ShareIs(FixedPoint(q => Math.Pow(1 + 2.5 * (1 - q) / shape, -shape)),
            runs.On(100, "S").Select(left => left > 500));
    }

    [Fact]
    public void One_case_of_ross_dies_out_as_a_branching_process_does()
    {
        // A person infects a·c·m/r mosquitoes, and a mosquito a·b/mu2 people.
        double mosquitoes = 0.3 * 0.25 * 2 / 0.02, people = 0.3 * 0.3 / 0.1;
        var runs = Simulated.By(
            "ross --set N=200 --start I_h=1/200 --days 200 --every 200 --stochastic --runs 2500 --method exact");
        Simulated.ShareIs((1 + people) / (people * (1 + mosquitoes)), runs.On(200, "I_h").Select(share => share == 0));
    }

    [Theory]
    [InlineData("gamma:4", 0.25)]
    [InlineData("lognormal:0.5", 0.25)]
    [InlineData("exponential", 1)]
    public void A_stay_keeps_its_mean_and_the_shares_of_its_exits(string shape, double relativeVariance)
    {
        var result = Simulated.OfText(
            "population p: E = 2e5, I, D\nE -> I : 0.15 each\nE -> D : 0.05 each",
            $"--days 100 --every 0.02 --stochastic --duration E={shape}");
        double mean = 0.02 * (result["E"].Sum() / 2e5 - 0.5);
        double square = 0.04 * result["E"].Zip(result["day"], (e, day) => e * day).Sum() / 2e5;
        Near.Relative(5, mean, 0.01);
        Near.Relative(25 * (1 + relativeVariance), square, 0.02);
        Near.Relative(0.75, result.At(100, "I") / 2e5, 0.005);
    }

    [Fact]
    public void A_fixed_latency_slows_growth_as_the_Euler_Lotka_relation_says()
    {
        var runs = Simulated.By(
            "seir --set N=1e9 --start I=500 --days 45 --every 15 --stochastic --runs 4 --duration E=fixed");
        double lambda = PositiveRoot(x => 0.5 * Math.Exp(-4 * x) - 0.2 - x);
        Near.Relative(lambda, Math.Log(runs.On(45, "I").Sum() / runs.On(30, "I").Sum()) / 15, 0.015);
    }

    // Among hosts with gamma rates of variance 1, a share 1/(1 + θ) escapes, where θ = R0·(1 − (1 + θ)^−2).
    [Theory]
    [InlineData("S = 5e4, I, R\nS -> I : 0.3 * I / 5e4 each [infection]")]
    [InlineData("I, R\n-> I : 0.3 * I * (1 - (I + R) / 5e4) [infection]")]
    public void Uneven_contact_changes_the_final_size_as_theory_says(string start)
    {
        var runs = Simulated.OfText($"population p: {start}\nI -> R : 0.2 each",
            "--start I=30 --days 300 --every 300 --stochastic --runs 8 --biting-cv 1");
        double theta = PositiveRoot(x => 1.5 * (1 - Math.Pow(1 + x, -2)) - x);
        Near.Relative(theta / (1 + theta), runs.On(300, "R").Average() / 5e4, 0.01);
    }

    [SlowFact]
    public void Uneven_biting_multiplies_the_R0_of_ross_by_one_plus_its_variance()
    {
        var runs = Simulated.By(
            "ross --set N=4e5 --start I_h=0.0005 --days 30 --every 15 --stochastic --runs 12 --biting-cv 1");
        double lambda = PositiveRoot(x => 2 * 6.75 * 0.02 * 0.1 - (x + 0.02) * (x + 0.1));
        Near.Relative(lambda, Math.Log(runs.On(30, "I_m").Sum() / runs.On(15, "I_m").Sum()) / 15, 0.05);
    }

    [Theory]
    [InlineData(7, 0.3)]
    [InlineData(25, 0.45)]
    [InlineData(400, 0.93)]
    [InlineData(1_000_000_000, 2e-8)]
    public void Binomial_draws_have_their_distribution(int trials, double p)
    {
        var random = new RandomStream(3);
        double[] draws = [.. Enumerable.Range(0, 50_000).Select(_ => random.Binomial(trials, p))];
        foreach (double z in new[] { -1.5, -0.5, 0, 1, 2 })
        {
            double k = Math.Round(trials * p + z * Math.Sqrt(trials * p * (1 - p)));
            Simulated.ShareIs(Math.Exp(Binomial.PMFLn(p, trials, (int)k)), draws.Select(draw => draw == k));
        }
    }

    private static double Bias(string method) => method.Contains("tau-leap") ? 0.01 : 0;

    private static double FixedPoint(Func<double, double> map) =>
        Enumerable.Range(0, 500).Aggregate(0.0, (q, _) => map(q));

    private static double PositiveRoot(Func<double, double> f) =>
        MathNet.Numerics.RootFinding.Bisection.FindRoot(f, 0.01, 5);
}
