using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Tests;

namespace Lotka.Benchmarks;

/// <summary>
/// Gaza's deterministic posterior with fixed rates, in CmdStan and in NumPyro: one chain with a dense metric, 500
/// iterations of warm-up and 1,000 draws, their compile time left out. Lotka's time is its whole process.
/// </summary>
internal static class PeerComparison
{
    private const string Variable = "LOTKA_PEERS", Population = "1400000";

    public static void Measure(Scratch scratch, Scoreboard board)
    {
        string gaza = scratch.Write("gaza.csv",
            TidyCsv.Of(CaseSeries.Read(WholeFits.FileOf("mozambique-south"), new ReadOptions { Region = "Gaza" })));
        FitRun[] Fits(string[] posterior) => [.. Enumerable.Range(1, 5).Select(seed =>
            FitRun.Of(scratch, gaza, [.. posterior, "--population", Population, "--seed", $"{seed}"]))];
        static double Rate(FitRun[] runs) => Scoreboard.Median(runs.Select(run => run.MinEss / run.CoreSeconds));
        static string Each(FitRun[] runs) =>
            string.Join(", ", runs.Select(run => $"{run.MinEss:F0} in {run.CoreSeconds:F1} s"));

        FitRun[] plain = Fits(FitRun.Plain), usual = Fits(FitRun.Usual);
        Scoreboard.Show("Least ESS, Gaza, plain", Rate(plain), "a core-second", Each(plain));
        Scoreboard.Show("Least ESS, Gaza, by default", Rate(usual), "a core-second", Each(usual));
        if (Environment.GetEnvironmentVariable(Variable) is not { } peers || !Directory.Exists(peers))
        {
            Console.WriteLine($"The peers are skipped: {Variable} names no conda environment that has them.");
            return;
        }

        double stan = Peer("CmdStan", "stan-gaza", peers, plain[0], board);
        board.AtLeast("  Lotka, plain", Rate(plain) / stan, 300, "× CmdStan", "");
        board.AtLeast("  Lotka, by default", Rate(usual) / stan, 50, "× CmdStan", "");
        Scoreboard.Show("  Lotka, plain", Rate(plain) / Peer("NumPyro", "numpyro-gaza", peers, plain[0], board),
            "× NumPyro", "");
    }

    // Returns the peer's least ESS a core-second, and checks that it sampled the same posterior.
    private static double Peer(string name, string task, string environment, FitRun lotka, Scoreboard board)
    {
        var peer = Child.Run("micromamba", "run", "-p", environment, "taskset", "-c", "0", "python",
            Folders.Shared("baselines/peers/peers.py"), task, "1");
        Scoreboard.Show($"Least ESS, Gaza, {name}", peer["min_ess_per_core_s"], "a core-second",
            $"{peer["min_ess"]} in {peer["run_s"]} s");
        var medians = JsonNode.Parse(peer.Output.Split('\n').First(line => line.StartsWith('{')).Replace('\'', '"'))!;
        double Distance(string parameter)
        {
            double Log(string key) => Math.Log((double)lotka.Summary["parameters"]![parameter]![key]!);
            return Math.Abs(Log("estimate") - (double)medians[$"log_{parameter}"]!)
                / ((Log("upper") - Log("lower")) / (2 * 1.96));
        }

        board.AtMost("  its medians, from Lotka's", Math.Max(Distance("r"), Math.Max(Distance("cv"), Distance("tau"))),
            0.35, "sd", "the farthest of r, cv and tau");
        return peer["min_ess_per_core_s"];
    }
}
