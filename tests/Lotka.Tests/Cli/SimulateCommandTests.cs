using Lotka.Tests.Solvers;

namespace Lotka.Tests.Cli;

public class SimulateCommandTests
{
    [Fact]
    public void Columns_are_run_day_states_reported_and_outputs()
    {
        Assert.Equal(["day", "I_h", "I_m", "reported", "prevalence"], Simulated.By("ross --days 1").Columns);
        var runs = Simulated.By("ross --days 1 --stochastic --runs 2");
        Assert.Equal(["run", "day", "I_h", "I_m", "reported", "prevalence"], runs.Columns);
        Assert.Equal([1, 1, 2, 2], runs["run"]);
    }

    [Fact]
    public void Headings_with_commas_are_quoted_and_an_undefined_output_is_unknown()
    {
        using var scratch = new Scratch();
        string model = scratch.Write("m.model",
            "model m\nindex i, j in 1 .. 1\npopulation p: X[i, j]\n-> X[i, j] : 1\noutput y = t / p");
        Assert.StartsWith("day,\"X[1,1]\",y\n0,0,\n", Run.Lotka("simulate", model, "--days", "1").Out);
        var json = Run.Lotka("simulate", model, "--days", "1", "--json").Json;
        Assert.Equal("X[1,1]", (string)json["columns"][1]);
        Assert.Null(json["rows"][0][2]);
        Near.Relative(1, (double)json["rows"][1][2], 1e-12);
    }

    [Theory]
    [InlineData("macdonald --set N=2000 --method exact")]
    [InlineData("macdonald --method tau-leap")]
    [InlineData("seir --set N=2000 --biting-cv 1 --duration E=fixed")]
    [InlineData("reed-frost")]
    public void The_seed_fixes_the_runs_and_threads_change_nothing(string command)
    {
        double[][] Rows(string flags) => Simulated.By($"{command} --days 30 --stochastic {flags}").Rows;
        Assert.Equal(Rows("--runs 6 --threads 1"), Rows("--runs 6 --threads 4 --seed 1"));
        Assert.Equal(Rows("--runs 2"), Rows("--runs 6")[..62]);
        Assert.NotEqual(Rows("--runs 6"), Rows("--runs 6 --seed 2"));
    }

    [Fact]
    public void Tau_leaping_takes_over_with_a_note_only_when_exact_runs_would_be_slow()
    {
        Assert.Contains("tau-leaping", Simulated.By("seiars-sei --days 365 --stochastic --runs 2").Notes);
        Assert.Empty(Simulated.By("sir --set N=1000 --days 365 --stochastic --runs 2").Notes);
    }

    [Fact]
    public void A_start_of_part_of_an_individual_is_rounded_at_random_with_a_note()
    {
        var runs = Simulated.By("ross --set N=300 --days 0 --stochastic --runs 2000");
        Assert.Contains("--start I_h=1/300", runs.Notes);
        Simulated.ShareIs(0.3, runs["I_h"].Select(share => share == 1 / 300.0));
    }

    [Fact]
    public void Events_may_be_repeated_and_keep_the_values_that_were_set()
    {
        var result = Simulated.By("sir --days 3 --set beta=0 --set gamma=0", "--at", "2: I += 5",
            "--at", "1: I *= 0.5");
        Assert.Equal([1000, 500, 505, 505], result["I"]);
    }

    [Fact]
    public void A_model_that_loses_people_is_warned_of() => Assert.Contains("Warning: ",
        Simulated.OfText("population p: S = 9, I\nS -> I : I each [infection]\nI -> : 1 each", "--days 1").Notes);

    [Fact]
    public void Out_writes_the_table_or_a_page_and_never_the_model()
    {
        using var scratch = new Scratch();
        const string Text = "model m extends patches-visitation \"<script>alert(1)</script>\"\n";
        string[] command = ["simulate", scratch.Write("m.txt", Text), "--days", "9", "--stochastic", "--runs", "3"];
        Assert.Empty(Run.Lotka([.. command, "--out", scratch["a.csv"]]).Out);
        Assert.Equal(Run.Lotka(command).Out, File.ReadAllText(scratch["a.csv"]));

        Assert.Equal(0, Run.Lotka([.. command, "--out", scratch["a.html"]]).Exit);
        string page = File.ReadAllText(scratch["a.html"]);
        Assert.All(["&lt;script&gt;alert(1)", "3 random runs", "I_m[3]", "tonexty"],
            part => Assert.Contains(part, page));
        Assert.DoesNotContain("<script>alert", page);

        Run.Lotka([.. command, "--out", scratch["m.txt"]]).IsRefusedWith("never written over");
        Run.Lotka([.. command, "--out", scratch["parent.model"]]).IsRefusedWith("never written over");
        Run.Lotka([.. command, "--out", scratch.Folder]).IsRefusedWith("folder");
        Assert.Equal(Text, File.ReadAllText(scratch["m.txt"]));
    }

    [Theory]
    [InlineData("sir --runs 5", "Add --stochastic")]
    [InlineData("sir --stochastic --runs 0", "--runs 0: give 1 to")]
    [InlineData("sir --stochastic --threads 0", "Give 1 or more")]
    [InlineData("sir --stochastic --runs 1000000", "Raise --every")]
    [InlineData("sir --stochastic --method exakt", "Did you mean exact?")]
    [InlineData("sir --stochastic --method exact --set N=1e11", "--method tau-leap")]
    [InlineData("sir --stochastic --set N=1e14", "leave out --stochastic")]
    [InlineData("sir --stochastic --biting-cv 1 --set N=1e8", "--set N=10000")]
    [InlineData("sir --stochastic --biting-cv -1", "give 0, or")]
    [InlineData("sir --stochastic --biting-cv 1 --method tau-leap", "Leave out --method")]
    [InlineData("sir --stochastic --duration I=weibull", "gamma:SHAPE")]
    [InlineData("sir --stochastic --duration S=fixed", "no flow leaves S at a fixed rate")]
    [InlineData("sir --stochastic --duration X=fixed", "no compartment \"X\"")]
    [InlineData("ross --stochastic --set m=0", "the scale of mosquitoes is 0")]
    [InlineData("ross-age --stochastic --biting-cv 1", "moves hosts between groups")]
    [InlineData("worm-burden --stochastic --biting-cv 1", "no fixed number of hosts")]
    [InlineData("reed-frost --stochastic --duration I=fixed", "discrete time")]
    [InlineData("reed-frost --every 0.5", "whole steps")]
    [InlineData("markov-sir --set p_infect=2 --stochastic", "at most what it holds")]
    [InlineData("sir --at 100", "a day, a colon")]
    [InlineData("sir --at 5:J*=2", "J is not")]
    [InlineData("series.toml", "--days does not apply")]
    public void Bad_input_is_refused(string command, string message) =>
        Run.Lotka(["simulate", .. command.Split(' '), "--days", "100"]).IsRefusedWith(message);
}
