using System.Globalization;
using System.Text.Json.Nodes;

namespace Lotka.Tests.Cli;

public class ModelCommandTests
{
    [SharedTheory]
    [InlineData("seiar-sei")]
    [InlineData("seiars-sei")]
    public void Analyze_and_simulate_match_the_reference(string model)
    {
        var references = JsonNode.Parse(File.ReadAllText(Shared.File("reference/catalogue.json"))).AsArray()
            .Where(entry => (string)entry["model"] == model).ToArray();
        Assert.NotEmpty(references);
        foreach (var reference in references)
        {
            string[] Flags(string flag, string field) =>
                [.. reference[field].AsObject().SelectMany(pair => new[] { flag, $"{pair.Key}={pair.Value}" })];
            var analysis = Run.Lotka(["analyze", model, "--json", .. Flags("--set", "set")]).Json;
            Near.Relative((double)reference["r0"], (double)analysis["r0"], 1e-6);
            Near.Relative((double)reference["lambda"], (double)analysis["lambda"], 1e-6);

            var rows = Rows(Run.Lotka(["simulate", model, "--days", "730", "--every", "10",
                .. Flags("--start", "start"), .. Flags("--set", "set")]));
            foreach (int day in new[] { 100, 730 })
                Assert.All(reference[$"day_{day}"].AsObject(), state =>
                    Near.Relative((double)state.Value, rows.Single(row => row["day"] == day)[state.Key], 1e-6));
        }
    }

    [Fact]
    public void Start_changes_only_the_states_that_it_names_and_the_last_day_is_kept()
    {
        var usual = Rows(Run.Lotka("simulate", "seiar-sei", "--days", "10", "--every", "4", "--set", "d=0"));
        var changed = Rows(Run.Lotka("simulate", "seiar-sei", "--days", "10", "--start", "E=7", "A=1/2"));
        Assert.Equal([0, 4, 8, 10], usual.Select(row => row["day"]));
        Assert.Equal(new Dictionary<string, double>(usual[0]) { ["E"] = 7, ["A"] = 0.5 }, changed[0]);
        Near.Relative(usual[^1]["R"], usual.Sum(row => row["reported"]), 1e-10);
    }

    [Fact]
    public void A_printed_model_works_as_a_file()
    {
        using var scratch = new Scratch();
        Assert.Contains("seiars-sei",
            Run.Lotka("models", "--json").Json["models"].AsArray().Select(model => (string)model["name"]));
        string copy = scratch.Write("copy.model", Run.Lotka("models", "seiars-sei").Out);
        Assert.Equal(Run.Lotka("analyze", "seiars-sei", "--json").Out, Run.Lotka("analyze", copy, "--json").Out);
    }

    [Fact]
    public void The_relation_runs_both_ways()
    {
        var analysis = Run.Lotka("analyze", "seiar-sei", "--set", "m=1", "--json").Json;
        Near.Relative((double)analysis["r0"],
            (double)Run.Lotka("r0", "--lambda", analysis["lambda"].ToString(), "--json").Json["r0"], 1e-9);
    }

    [Fact]
    public void With_no_transmission_what_is_unknown_is_null()
    {
        var analysis = Run.Lotka("analyze", "seiar-sei", "--set", "beta=0", "--json").Json;
        Assert.Equal(0, (double)analysis["r0"]);
        Assert.All(["lambda", "generation_time", "endemic"], field => Assert.Null(analysis[field]));
    }

    [Fact]
    public void The_example_series_is_what_its_settings_make()
    {
        var made = Run.Lotka("simulate", Path.ChangeExtension(Examples.Limpopo, ".toml"));
        Assert.Equal(File.ReadAllText(Examples.Limpopo), made.Out);
        Assert.Contains("synthetic", made.Error);
    }

    [Theory]
    [InlineData("r0 --lambda -0.0101", "only above -0.01005")]
    [InlineData("r0 --lambda 0,02", "\"0,02\" is not a number")]
    [InlineData("r0 --lambda 0.1 --model reed-frost", "steps of no stated length")]
    [InlineData("r0", "Give a case file or --lambda")]
    [InlineData("analyze seiar-se", "Did you mean seiar-sei?")]
    [InlineData("analyze seiar-sei --set Mu=1", "no parameter \"Mu\". Did you mean mu?")]
    [InlineData("analyze seiar-sei --set mu=-1", "mu = -1 is impossible")]
    [InlineData("analyze seiar-sei --set mu", "Write NAME=VALUE")]
    [InlineData("r0 --lambda 0.02 --set mu=0", "nothing ever leaves V_I")]
    [InlineData("analyze missing.model", "missing.model")]
    [InlineData("simulate seiar-sei", "--days 365")]
    [InlineData("simulate seiar-sei --days 5 --every 0", "--every 0")]
    [InlineData("simulate seiar-sei --days 5 --start X=1", "no compartment \"X\"")]
    [InlineData("simulate seiar-sei --days 5 --start I=-1", "impossible")]
    [InlineData("analyse seiar-sei", "Did you mean analyze?")]
    [InlineData("analyze --jsn seiar-sei", "Did you mean --json?")]
    public void Bad_input_is_refused(string command, string message) =>
        Run.Lotka(command.Split(' ')).IsRefusedWith(message);

    private static Dictionary<string, double>[] Rows(Run run)
    {
        string[][] lines = [.. run.Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(line => lines[0].Zip(line)
            .ToDictionary(cell => cell.First, cell => double.Parse(cell.Second, CultureInfo.InvariantCulture)))];
    }
}
