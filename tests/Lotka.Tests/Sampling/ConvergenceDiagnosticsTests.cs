using System.Globalization;
using Lotka.Numerics;
using Lotka.Sampling;

namespace Lotka.Tests.Sampling;

public class ConvergenceDiagnosticsTests
{
    [Theory]
    [InlineData(0.0)]
    [InlineData(0.8)]
    [InlineData(-0.4)]
    public void The_ESS_of_an_autoregression_is_its_closed_form(double memory)
    {
        var random = new RandomStream(4);
        double last = 0;
        var mixing = new ConvergenceDiagnostics(4, 20_000)
            .Of([.. Enumerable.Range(0, 80_000).Select(_ => last = memory * last + random.Normal())]);
        Near.Relative(80_000 * (1 - memory) / (1 + memory), mixing.Ess, 0.1);
        Assert.InRange(mixing.Rhat, 0.999, 1.002);
    }

    [Fact]
    public void Split_R_hat_and_bulk_and_tail_ESS_match_R()
    {
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        string[][] draws = Fixture("draws.csv"), expected = Fixture("diagnostics.csv");
        Assert.Equal(draws[0], expected[1..].Select(row => row[0]));
        foreach (var (column, row) in expected[1..].Index())
        {
            var mixing = new ConvergenceDiagnostics(4, 250).Of([.. draws[1..].Select(draw => Number(draw[column]))]);
            Near.Relative(Number(row[1]), mixing.Rhat, 1e-9, what: row[0]);
            Near.Relative(Number(row[2]), mixing.Ess, 1e-9, what: row[0]);
            Near.Relative(Number(row[3]), mixing.TailEss, 1e-9, what: row[0]);
        }
    }

    [Fact]
    public void One_stuck_chain_is_noticed()
    {
        var random = new RandomStream(1);
        Draw Next(bool stuck) =>
            stuck ? new([0], 0, default) : new([random.Normal()], random.Normal(), new Transition { Moved = true });
        List<Draw> Chain(int index) => [.. Enumerable.Range(0, 200).Select(_ => Next(stuck: index == 5))];
        var sample = new McmcSample([.. Enumerable.Range(0, Chains.Count).Select(Chain)], new Workers(1));
        Assert.Equal((1, false), (sample.StuckChains, sample.Converged));
    }

    private static string[][] Fixture(string name) =>
        [.. File.ReadLines(Path.Combine(Folders.Repository, "tests/Lotka.Tests/Sampling/Samples", name))
            .Select(line => line.Split(','))];
}
