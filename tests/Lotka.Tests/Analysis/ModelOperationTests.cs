using System.Text.Json.Nodes;
using Lotka.Analysis;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Reports;
using Lotka.Solvers;
using Lotka.Views;

namespace Lotka.Tests.Analysis;

/// <summary>Analyses and simulations as a notebook calls for them.</summary>
public class ModelOperationTests
{
    private static readonly Model Ross = Model.Load("ross"), Sir = Model.Load("sir").With("N", 1000);
    private static readonly SimulationSettings ThreeRuns = new() { Days = 20, Stochastic = true, Runs = 3, Seed = 4 };

    [Fact]
    public void An_analysis_has_the_figures_of_the_command()
    {
        var analysis = Ross.Analyze(new() { Sobol = true, Samples = 64, Sweep = ["m=1..2"], Critical = ["m"] });
        var printed = Run.Lotka("analyze ross --sobol --samples 64 --sweep m=1..2 --critical m --json".Split(' ')).Json;

        Assert.True(JsonNode.DeepEquals(printed, JsonNode.Parse(analysis.ToJson())));
        Assert.Equal((double)printed["extinction"]["probability"], analysis.ExtinctionProbability);
        Assert.Equal((double)printed["sobol"]["indices"]["m"]["first"], analysis.Sobol["m"].First);
        Assert.Equal((double)printed["sobol"]["indices"]["m"]["total"], analysis.Sobol["m"].Total);
        Assert.Contains("Global sensitivity", analysis.ToString());
        Assert.Contains("Analysis of ross", analysis.ToHtml());
    }

    [Fact]
    public void A_simulation_has_the_rows_of_the_command()
    {
        var result = Sir.Simulate(ThreeRuns with { Events = ["5: I += 10"] });
        var printed = Solvers.Simulated.By("sir --set N=1000 --days 20 --stochastic --runs 3 --seed 4 --at 5:I+=10");

        Assert.Equal(printed["I"], result.Runs.SelectMany(run => run["I"]));
        Assert.Equal(printed.On(20, "I").Average(), result.Mean["I"][20], 1e-9);
        Assert.Equal(63, JsonNode.Parse(result.ToJson())["rows"].AsArray().Count);
        Assert.StartsWith("3 random runs of 20 days", result.ToString());
        Assert.Equal(Sir.Simulate(20, seed: 4)["I"], Sir.Simulate(ThreeRuns).Runs[0]["I"]);
    }

    [Fact]
    public void A_recipe_makes_the_series_of_the_command()
    {
        string path = Path.ChangeExtension(Examples.Limpopo, ".toml");
        using var written = new StringWriter();
        (SyntheticSeries.Read(path) with { Seed = 9 }).WriteCsv(written);

        Assert.Equal(Run.Lotka("simulate", path, "--seed", "9").Out, written.ToString());
        Assert.NotEqual(File.ReadAllText(Examples.Limpopo), written.ToString());
    }

    [Fact]
    public void Refusals_name_the_librarys_own_members()
    {
        static void Names(string member, Func<object> call)
        {
            string message = Assert.Throws<InputException>(call).Message;
            Assert.Contains(member, message);
            Assert.DoesNotContain("--", message);
        }

        Names("`Days = 365`", () => Sir.Simulate(new() { Stochastic = true }));
        Names("Add `Stochastic`", () => Sir.Simulate(ThreeRuns with { Stochastic = false }));
        Names("`Events`", () => Sir.Simulate(ThreeRuns with { Events = ["5: J *= 2"] }));
        Names("`Method = StochasticMethod.TauLeap`",
            () => Sir.With("N", 1e11).Simulate(ThreeRuns with { Days = 100, Method = StochasticMethod.Exact }));
        Names("`Samples = 3`", () => Ross.Analyze(new() { Sobol = true, Samples = 3 }));
    }

    [Fact]
    public void What_changes_nothing_is_noted()
    {
        var model = Model.Parse("model m extends sir\nindex i in 1 .. 2\nparameter spare[i] = 1");

        Assert.Contains("spare in `Set` has no effect",
            Assert.Single(model.With("spare", 2).Simulate(new() { Days = 1 }).Notes));
        Assert.Contains(((IResult)model.With("spare[2]", 2).Analyze()).Notes,
            note => note.Contains("spare[2] in `Set` has no"));
        Assert.Contains("ends on day 1",
            Assert.Single(model.Simulate(new() { Days = 1, Events = ["2: I *= 2"] }).Notes));

        var recipe = Examples.Recipe();
        Assert.Empty(recipe.Notes);
        Assert.Contains("transmission curve", Assert.Single((recipe with { Model = recipe.Model.With("m", 3) }).Notes));
    }

    [Fact]
    public void Work_can_be_watched_and_stopped()
    {
        List<int> left = [];
        Sir.Simulate(ThreeRuns, new() { Progress = step => left.Add(step.Left) });
        Assert.Equal([2, 1, 0], left);

        static void Stops(Func<RunContext, object> work)
        {
            using var stop = new CancellationTokenSource();
            var context = new RunContext { Threads = 1, Cancellation = stop.Token, Progress = _ => stop.Cancel() };
            Assert.Throws<OperationCanceledException>(() => work(context));
        }

        Stops(context => Sir.Simulate(ThreeRuns, context));
        Stops(context => Ross.Analyze(null, context));
        Assert.Throws<OperationCanceledException>(
            () => Sir.Simulate(new() { Days = 9 }, new() { Cancellation = new(true) }));
    }
}
