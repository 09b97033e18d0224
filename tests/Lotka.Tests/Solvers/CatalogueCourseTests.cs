using System.Text.Json.Nodes;
using Lotka.Models;
using Lotka.Solvers;

namespace Lotka.Tests.Solvers;

/// <summary>
/// The catalogue's trajectories against reference values, closed forms and the claims of the models' sources.
/// </summary>
public class CatalogueCourseTests
{
    public static TheoryData<string> Models => [.. Catalogue.Names];

    [SharedFact]
    public void Every_reference_trajectory_is_matched()
    {
        var references = JsonNode.Parse(File.ReadAllText(Shared.File("reference/catalogue.json"))).AsArray();
        Assert.NotEmpty(references);
        foreach (var reference in references)
        {
            string Flags(string field) =>
                string.Concat(reference[field].AsObject().Select(pair => $" --{field} {pair.Key}={pair.Value}"));
            string model = (string)reference["model"];
            var result = Simulated.By($"{model} --days 730 --every 10{Flags("start")}{Flags("set")}");
            foreach (int day in new[] { 100, 730 })
            {
                Assert.All(reference[$"day_{day}"].AsObject(), state =>
                    Near.Relative((double)state.Value, result.At(day, state.Key), 1e-5, what: $"{model} {state.Key}"));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_solver_keeps_sizes_finite_not_negative_and_conserved(string name)
    {
        var model = Model.Load(name);
        string small = model.WithRole(ParameterRole.Population) is { } size ? $"--set {size.Name}=600" : "";
        string[] chance = model.IsDiscrete ? [""] : ["--method exact", "--method tau-leap", .. IndividualFlags(model)];
        foreach (string method in chance.Select(flags => $"--stochastic --runs 3 {flags}").Append(""))
        {
            var result = Simulated.By($"{name} --days 120 --every 8 {small} {method}");
            Assert.All(result.Rows.SelectMany(row => row), cell => Assert.InRange(cell, 0, 1e9));
            foreach (var closed in model.States.GroupBy(state => state.Population)
                .Where(population => IsClosed(model, population)))
            {
                double[] totals =
                    [.. result.Rows.Select(row => closed.Sum(state => row[Array.IndexOf(result.Columns, state.Name)]))];
                Assert.All(totals, total => Near.Relative(totals[0], total, 1e-9, what: method));
            }
        }
    }

    [Fact]
    public void The_markov_chain_takes_its_textbook_steps()
    {
        double[] expected = [0, 200, 1, 0, 1, 180, 20.8, 0.2, 2, 162, 34.64, 4.36, 3, 145.8, 43.912, 11.288];
        Assert.Equal(expected,
            Simulated.By("markov-sir --days 3").Rows.SelectMany(row => row).Select(cell => Math.Round(cell, 9)));
    }

    [Fact]
    public void The_chain_with_deaths_reaches_its_stationary_distribution()
    {
        // Each line is the balance of one state, with D = 1.
        double s = 1 / 0.19, i = 0.09 * s / 0.28, r = 0.18 * i / 0.1;
        var result = Simulated.By("markov-sird --days 300");
        foreach (var (state, weight) in new[] { ("S", s), ("I", i), ("R", r), ("D", 1) })
            Near.Relative(201 * weight / (s + i + r + 1), result.At(300, state), 1e-10);
    }

    [Fact]
    public void Reed_and_Frosts_table_follows_when_each_step_is_rounded()
    {
        List<double> cases = [1];
        for (double left = 200; cases[^1] > 0; left -= cases[^1])
            cases.Add(Math.Round(Simulated.By($"reed-frost --days 1 --start S={left} I={cases[^1]}").At(1, "I")));
        Assert.Equal([1, 6, 32, 101, 58, 2, 0], cases);
    }

    // The converse is false: with many cases, contacts overlap, and cases fall while p·S is still above 1.
    [Fact]
    public void In_reed_frost_new_cases_fall_once_pS_is_below_one()
    {
        var result = Simulated.By("reed-frost --days 9");
        bool Falls(int step) => result["I"][step + 1] < result["I"][step];
        var below = Enumerable.Range(0, 9).ToLookup(step => 6.0 / 201 * result["S"][step] < 1);
        Assert.Equal([4, 5, 6, 7, 8], below[true].Where(Falls));
        Assert.Equal([3], below[false].Where(Falls));
    }

    [Fact]
    public void The_SIR_epidemic_ends_at_its_final_size()
    {
        double escaped = Simulated.By("sir --days 1000 --every 1000").At(1000, "S") / 1e6;
        Near.Relative(0.999 * Math.Exp(-2.5 * (1 - escaped)), escaped, 1e-9);
    }

    [Fact]
    public void In_ngwa_shu_a_cull_lowers_prevalence_only_for_a_while()
    {
        const string Command = "ngwa-shu --days 200000 --every 100";
        Simulated usual = Simulated.By(Command), culled = Simulated.By(Command, "--at", "3000: S_m, E_m, I_m *= 0.2");
        Near.Relative(0.2 * usual.At(3000, "I_m"), culled.At(3000, "I_m"), 1e-8);
        Assert.True(culled.At(3100, "prevalence") < 0.99 * usual.At(3100, "prevalence"));
        Near.Relative(usual.At(200000, "prevalence"), culled.At(200000, "prevalence"), 1e-7);
    }

    [Fact]
    public void Migration_leaves_the_equilibrium_and_speeds_the_approach_and_visiting_raises_it()
    {
        Simulated[] runs = [.. new[] { "0.0001", "0.001", "0.01" }
            .Select(e => Simulated.By($"patches-migration --days 3000 --set e={e}"))];
        Assert.All(runs, run => Near.Relative(0.5, run.At(3000, "prevalence"), 1e-8));
        int[] arrivals =
            Array.ConvertAll(runs, run => Array.FindIndex(run["prevalence"], prevalence => prevalence > 0.495));
        Assert.True(arrivals[0] > arrivals[1] && arrivals[1] > arrivals[2], string.Join(' ', arrivals));
        Near.Relative(0.632768, Simulated.By("patches-visitation --days 3000").At(3000, "prevalence"), 1e-6);
    }

    [Fact]
    public void Fifty_patches_reach_the_equilibrium_of_one()
    {
        double r0 = 0.3 * 0.3 * 0.3 * 0.25 * 1700 / (0.02 * 0.1) / 2500, bitesInALife = 0.3 * 0.25 / 0.1 / 50;
        var result = Simulated.By("patches-migration --set A=50 --set m=1700 --days 1500 --every 1500");
        Near.Relative((r0 - 1) / (r0 + bitesInALife), result.At(1500, "prevalence"), 1e-5);
    }

    private static IEnumerable<string> IndividualFlags(Model model)
    {
        var network = new FlowNetwork(model, 1);
        return model.Flows.Where((flow, index) => flow.From is not null && network.RateEach(index) > 0).Take(1)
            .Select(flow => $"--duration {flow.From.Name}=gamma:3")
            .Concat(model.Name is "ross-age" or "patches-migration" or "worm-burden" ? [] : ["--biting-cv 1"]);
    }

    private static bool IsClosed(Model model, IEnumerable<State> population) => !model.Flows.Any(flow =>
        (flow.From is null || flow.To is null) && population.Any(state => state.Name == (flow.From ?? flow.To).Name));
}
