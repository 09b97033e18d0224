using System.Text.Json.Nodes;
using Lotka.Interventions;
using Lotka.Models;
using Lotka.Views;
using static Lotka.Fitting.Scenarios;
using static Lotka.Tests.Interventions.Compared;

namespace Lotka.Tests.Interventions;

public sealed class ScenarioLibraryTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string plans;

    public ScenarioLibraryTests() => plans = scratch.Write("plans.toml",
        "years = 1\nbudget = 5\n" + Scenario("nets", "type = 'bed nets', coverage = 0.3, cost = 10"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_comparison_gives_what_the_command_prints()
    {
        var comparison = Compare("ross", plans, Setting("m", 4));

        var run = Run.Lotka("scenario", "ross", plans, "--set", "m=4", "--json");
        Assert.Equal(run.Out.TrimEnd(), comparison.ToJson());
        Assert.Equal(Compare(Model.Load("ross").With("m", 4), plans).Baseline.R0, comparison.Baseline.R0);
        Assert.Equal(comparison.Scenarios[0].Averted.Value, (double)run.Json["scenarios"][0]["averted"]["estimate"]);
        static IEnumerable<string> Fields(JsonNode row) => row.AsObject().Select(field => field.Key);
        Assert.Equal(
        [
            "name", "cases", "averted", "averted_share", "infections", "infections_averted", "r0", "verdict",
            "r0_with_assumptions", "chance_r0_below_1", "coverage_needed", "coverage_needed_with_assumptions",
            "chance_full_coverage_suffices", "cost", "cost_per_case_averted", "interventions",
        ], Fields(run.Json["baseline"]));
        Assert.Equal([.. Fields(run.Json["baseline"]), "budget", "goal"], Fields(run.Json["best_mix"]));
    }

    [Fact]
    public void A_value_that_changes_nothing_is_noted_but_not_in_the_json()
    {
        var model = Examples.Parse("model own extends ross\nparameter spare = 1");

        IResult comparison = Compare(model, plans, Setting("spare", 2));

        Assert.Contains(comparison.Notes,
            note => note.StartsWith("spare in `Set` has no effect", StringComparison.Ordinal));
        Assert.Equal(Compare(model, plans).ToJson(), comparison.ToJson());
    }

    [Fact]
    public void A_value_for_a_finished_fit_is_refused_in_the_words_of_the_library()
    {
        var refusal = Assert.Throws<InputException>(() => Compare(OldFit, plans, Setting("q", 0.25)));

        Assert.StartsWith("`Set` cannot change a finished fit.", refusal.Message);
        Assert.Contains("`FitJob.Run` with q=0.25 in `Set`", refusal.Message);
    }

    [Theory]
    [InlineData("Solving the baseline")]
    [InlineData("Finding the best mix")]
    [InlineData("Solving the scenarios")]
    [InlineData("Finding the coverage needed")]
    public void A_comparison_stops_in_the_step_in_which_it_is_cancelled(string activity)
    {
        using var stop = new CancellationTokenSource();
        string last = null;
        void Watch(RunProgress progress)
        {
            if ((last = progress.Activity) == activity)
                stop.Cancel();
        }

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Compare("ross", plans, context: new() { Progress = Watch, Cancellation = stop.Token }));
        Assert.Equal(activity, last);
    }

    private static ScenarioSettings Setting(string name, double value) =>
        new() { Set = new Dictionary<string, double> { [name] = value } };
}
