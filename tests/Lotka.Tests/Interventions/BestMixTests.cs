using CsCheck;
using Lotka.Interventions;
using static Lotka.Tests.Interventions.Compared;

namespace Lotka.Tests.Interventions;

public sealed class BestMixTests
{
    private static readonly string[] Types = ["bed nets", "larval control", "faster treatment"];

    [SlowTheory]
    [InlineData(false, 20)]
    [InlineData(true, 8)]
    public void The_best_mix_matches_a_grid_search(bool onFit, int parts)
    {
        double[] prices = [300, 100, 110];
        string[] Options(Func<int, string> rest) =>
            [.. Types.Select((type, index) => $"type = '{type}', {rest(index)}")];
        int[][] splits =
        [
            .. from a in Enumerable.Range(0, parts + 1)
               from b in Enumerable.Range(0, parts + 1 - a)
               select new[] { a, b, parts - a - b },
        ];
        string[] file =
        [
            "years = 1", "budget = 100",
            "options = "
                + $"[{string.Join(", ", Options(index => $"cost = {prices[index]}").Select(keys => $"{{ {keys} }}"))}]",
            .. splits.Select(split => Scenario(string.Join(' ', split),
                Options(index => $"coverage = '{100 * split[index]} / {parts} / {prices[index]}'"))),
        ];

        var result = onFit ? On(OldFit, file) : On("seiars-sei", file);

        var (best, mix) = (result.Scenarios.MaxBy(scenario => scenario.Averted!.Value)!, result.BestMix!);
        Assert.InRange(mix.Averted!.Value / best.Averted!.Value, 1 - 1e-9, 1.005);
        Assert.InRange(mix.Cost!.Value, 99.9, 100 + 1e-9);
        Assert.All(Enumerable.Range(0, 3), index => Assert.InRange(prices[index]
            * Math.Abs(mix.Scenario.Deployments[index].Coverage - best.Scenario.Deployments[index].Coverage),
            0, 150.0 / parts));
    }

    [Fact]
    public void With_square_root_gains_the_search_finds_the_known_optimum() =>
        Gen.Select(Gen.Double[1, 5], Gen.Double[100, 400]).Array[1, 5].Seeded().Sample(
            options =>
            {
                // The gain is Σ w·√c, so the best coverage goes with (w / price)².
                double[] mix = Search(100, [.. options.Select(option => option.Item2)], c =>
                    c.Select((x, i) => options[i].Item1 * Math.Sqrt(x)).Sum());
                double spread = options.Sum(option => option.Item1 * option.Item1 / option.Item2);
                Assert.All(options.Zip(mix), pair => Near.Relative(
                    100 * Math.Pow(pair.First.Item1 / pair.First.Item2, 2) / spread, pair.Second, 2e-3, floor: 1));
            },
            iter: 20, threads: 1);

    [Fact]
    public void Money_stays_unspent_on_what_does_harm_and_a_hill_far_from_the_first_is_found()
    {
        Assert.Equal([1, 0, 1], Search(1000, [10, 10, 0], c => c[0] - c[1] + c[2]));
        Assert.Equal([0, 1], Search(10, [10, 10], c => c[0] * (2 - c[0]) + 2 * Math.Pow(c[1], 8)));
        Assert.Equal([0, 0], Search(0, [10, 10], c => c.Sum()));
    }

    private static double[] Search(double money, double[] prices, Func<double[], double> gain) =>
        new MixSearch(new Budget(money, [.. prices.Select(price => new Deployment(null!, 0, false, price))], false),
            mixes => [.. mixes.Select(gain)]).Best();
}
