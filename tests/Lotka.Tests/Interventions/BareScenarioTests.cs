using Lotka.Analysis;
using Lotka.Models;
using Lotka.Solvers;
using static Lotka.Tests.Interventions.Compared;

namespace Lotka.Tests.Interventions;

public sealed class BareScenarioTests
{
    public static TheoryData<string> MalariaModels =>
        [.. Catalogue.Names.Where(name => Model.Load(name).Interventions.Count > 0)];

    [Fact]
    public void A_permanent_change_moves_R0_as_the_closed_form_says()
    {
        const string Treatment = "type = 'faster treatment', coverage = 0.6",
            Finding = "type = 'case finding', coverage = 0.5, interval = 50";
        var result = On("seiars-sei", Scenario("empty"), Scenario("beta", "multiply = { beta = 0.5 }"),
            Scenario("mu", "parameter = 'mu', value = 0.2, start = '1 year'"),
            Scenario("nets", "type = 'ITN', coverage = '80%', efficacy = 0.4"),
            Scenario("larvae", "type = 'larval control', coverage = 0.5, efficacy = 0.8"),
            Scenario("both", Treatment, Finding), Scenario("staged", "type = 'larvae', coverage = 0.2, years = 1",
                "type = 'larvae', coverage = 0.5, start = '1 year'"));

        double usual = R0(), mu = 0.1 + 0.8 * 0.1 / 3;
        double[] expected =
        [
            usual, usual / 2, R0(mu: 0.2), 0.68 * 0.68 * R0(mu), 0.6 * usual,
            R0(q: 0.2 / 0.7, found: 0.01 + 0.7 * 0.5 / 50), 0.7 * usual,
        ];
        Assert.All(expected.Zip(result.Scenarios),
            pair => Near.Relative(pair.First, pair.Second.R0?.Value, 1e-9, what: pair.Second.Name));
        Assert.Equal(new Estimate(0, null, null), result.Scenarios[0].Averted);
        Assert.Null(result.Scenarios[0].CoverageNeeded);
        Near.Relative((1 - 1 / usual) / 0.8, result.Scenarios[4].CoverageNeeded?.Value, 1e-6);
        Assert.Equal((null, 0), (result.Scenarios[1].CoverageNeeded, result.Scenarios[1].Threshold!.ChanceEnough));
        double nets = result.Scenarios[3].CoverageNeeded!.Value;
        Near.Relative(1, Math.Pow(1 - 0.4 * nets, 2) * R0(0.1 + nets * 0.1 / 3), 1e-5);
    }

    [Fact]
    public void A_change_for_part_of_each_year_gives_the_periodic_R0()
    {
        // With one infected compartment it is mean beta over mean gamma. The mean of R0 at each moment would be higher.
        var result = On("sis", Scenario("short", "multiply = { beta = 0.5, gamma = 3 }, start = 300, duration = 100"));

        Near.Relative(0.5 * (265 + 50) / (0.2 * (265 + 300)), result.Scenarios[0].R0?.Value, 1e-5);
        Assert.Contains(result.Notes, note => note.Contains("stop before the end"));
    }

    [Fact]
    public void Cases_match_the_adaptive_solver_with_births_held_and_a_fast_pulse()
    {
        var result = On("seiars-sei", "days = 400",
            Scenario("spray", "type = 'indoor spraying', coverage = 0.9, start = 17, duration = 45, every = 200"),
            Scenario("pulse", "type = 'mass treatment', coverage = 1, efficacy = 0.99, start = 30, duration = 1"),
            Scenario("fast", "set = { q = 20 }, start = 5, end = 50"));

        string[] written =
        [
            "V_S, V_E, V_I -> : mu + 0.09 * (if(t < 17, 0, if(t < 62, 1, 0)) + if(t < 217, 0, if(t < 262, 1, 0))) each",
            "also E, I, A -> R : if(t < 30, 0, if(t < 31, log(100), 0)) each",
            "let q = if(t < 5, 0.2, if(t < 50, 20, 0.2))",
        ];
        var model = Model.Load("seiars-sei");
        double[] start = EndemicState.Of(model)!;
        double Cases(Model changed) => Course.Of(changed, start).AdvanceTo(400);
        Assert.All(written.Zip(result.Scenarios), pair =>
            Near.Relative(Cases(model) - Cases(model.Extended(pair.First, "test")), pair.Second.Averted?.Value, 1e-4,
                what: pair.Second.Name));
        Near.Relative(400 * 0.15 * start[model.IndexOfState("V_I")] * start[0] / 1e6,
            result.Baseline.Infections?.Value, 1e-7);
    }

    [Fact]
    public void Spraying_kills_the_mosquitoes_that_are_waiting_in_a_delay()
    {
        var result = On("macdonald", "days = 150",
            Scenario("round", "type = 'spraying', coverage = 0.5, start = 20, duration = 40"),
                Scenario("always", "type = 'spraying', coverage = 0.5"));

        Near.Relative(MacdonaldCases(0) - MacdonaldCases(0.05), result.Scenarios[0].Averted?.Value, 1e-3);
        Near.Relative(2 * (0.1 / 0.15) * 0.09 * 0.3 * 0.25 * Math.Exp(-1.5) / (0.02 * 0.15),
            result.Scenarios[1].R0?.Value, 1e-9);
    }

    [Fact]
    public void Rounds_that_join_up_give_a_delay_model_the_R0_of_a_lasting_change()
    {
        var result = On("anderson-may",
            Scenario("rounds", "type = 'nets', coverage = 0.5, duration = '6 months', every = '6 months'"),
                Scenario("lasting", "type = 'nets', coverage = 0.5"));

        Near.Relative(result.Scenarios[1].R0!.Value, result.Scenarios[0].R0?.Value, 1e-3);
    }

    [Fact]
    public void A_users_model_gets_its_own_interventions_with_no_marks_but_infection()
    {
        var model = Examples.Parse("""
            model mine
            parameter mu = 0.1
            let bites = 0.3
            population people: S = 1000, I
            population flies: U = 1, W
            S -> I : bites * W / 1000 each [infection]
            I -> S : 0.05 each
            -> U : mu * 2000
            U -> W : bites * I / 1000 each
            U, W -> : mu each
            intervention screens(gap = 0.2): bites *= 1 - (1 - gap) * coverage
            """);

        var result = On(model, Scenario("screens", "type = 'Screens', coverage = 0.5, gap = 0.4"),
            Scenario("traps", "multiply = { mu = 2 }"));

        Assert.All(new[] { 36 * 0.49, 9 }.Zip(result.Scenarios), pair =>
            Near.Relative(pair.First, pair.Second.R0?.Value, 1e-7, what: pair.Second.Name));
        Near.Relative(result.Baseline.Infections!.Value, result.Baseline.Cases?.Value, 1e-12);
    }

    [Theory]
    [InlineData("seiars-sei", "let births = mu * m * N\n-> V_S : births", 0.25 * (0.1 + 1.0 / 12) / (0.2 + 1.0 / 12))]
    [InlineData("seiars-sei", "let dying = mu\nV_S, V_E, V_I -> : dying each",
        0.25 * (0.1 + 1.0 / 12) / (0.2 + 1.0 / 12))]
    [InlineData("ross",
        "parameter mu = 0.1\n-> I_m : a * c * I_h * (1 - I_m) / (1 + 10 * mu)\nI_m -> : mu each", 0.5 * 2 / 3)]
    public void Births_are_held_however_they_are_written_and_infections_are_not(string parent,
        string lines, double factor)
    {
        var result = On(Examples.Parse($"model m extends {parent}\n{lines}"), "days = 30",
            Scenario("killing", "multiply = { mu = 2 }"));

        Near.Relative(factor * result.Baseline.R0!.Value, result.Scenarios[0].R0?.Value, 1e-9);
    }

    [Fact]
    public void Warming_acts_through_a_models_temperature()
    {
        var yang = Model.Load("yang");
        var marked = Examples.Parse("model warm extends sis\nparameter temperature = -2 [covariate]\n"
            + "let gamma = 0.2 * exp(-temperature / 10)");
        string warmer = Scenario("warmer", "type = 'warming', degrees = 1.5");

        Near.Relative(NextGeneration.Of(yang.With([new("T", 23.5)])).R0, On(yang, warmer).Scenarios[0].R0?.Value, 1e-9);

        // At 25 °C a mosquito lives 9.6 days, and at 26.5 °C 9.2475; their births stay the same.
        Near.Relative(
            9.2475 / 9.6 * NextGeneration.Of(Model.Load("seiars-sei-climate").With([new("temperature", 26.5)])).R0,
            On("seiars-sei-climate", warmer).Scenarios[0].R0?.Value, 1e-9);
        Near.Relative(2.5 * Math.Exp(-0.05), On(marked, warmer).Scenarios[0].R0?.Value, 1e-9);
    }

    [Theory]
    [MemberData(nameof(MalariaModels))]
    public void Every_intervention_of_the_catalogue_lowers_R0(string name)
    {
        var model = Model.Load(name);
        string[] types = [.. model.Interventions.Select(rule => rule.Name).Where(type => type != "warming")];

        var result =
            On(model, ["days = 100", .. types.Select(type => Scenario(type, $"type = '{type}', coverage = 0.5"))]);

        Near.Relative(NextGeneration.Of(model).R0, result.Baseline.R0?.Value, 1e-7);
        Assert.All(result.Scenarios, scenario =>
        {
            Assert.InRange(scenario.R0!.Value, 0, result.Baseline.R0!.Value * (1 + 1e-5));

            // Where the resistant strain has taken over, treatment has nothing left to clear.
            if (name is not ("combined" or "koella-antia") || !scenario.Name.Contains("treatment"))
                Assert.True(scenario.R0.Value < result.Baseline.R0.Value * 0.999, scenario.Name);
        });
    }

    // The paper's closed form, with the births of mosquitoes as they are at mu = 0.1.
    private static double R0(double mu = 0.1, double q = 0.2, double found = 0.01)
    {
        const double D = 1.0 / 21900, Eps = 1.0 / 14, EpsV = 1.0 / 12;
        return 5 * 0.1 / mu * Eps * EpsV * 0.15 * 0.09 / ((Eps + D) * (mu + EpsV) * (0.02 + q + D) * mu)
            * (1 + 0.25 * 0.02 / (found + D));
    }

    // Euler's method on the delay equations, in which each step's entries are followed through their wait.
    private static double MacdonaldCases(double killing)
    {
        const int Wait = 5000;
        const double H = 10.0 / Wait;
        double[] start = EndemicState.Of(Model.Load("macdonald"))!;
        double people = start[0], waiting = start[1], infectious = start[2], cases = 0, hazard = 0;
        var entered = new Queue<(double Rate, double Hazard)>(Enumerable.Range(0, Wait)
            .Select(step => (0.075 * people * (1 - waiting - infectious), -0.1 * H * (Wait - step))));
        for (int step = 0; step < 15 * Wait; step++)
        {
            double mu = step is >= 2 * Wait and < 6 * Wait ? 0.1 + killing : 0.1;
            double bitten = 0.09 * (0.2 / mu) * infectious * (1 - people),
                entering = 0.075 * people * (1 - waiting - infectious);
            var (rate, then) = entered.Dequeue();
            double leaving = rate * Math.Exp(then - hazard);
            entered.Enqueue((entering, hazard));
            (people, waiting, infectious) = (people + H * (bitten - 0.02 * people),
                waiting + H * (entering - leaving - mu * waiting), infectious + H * (leaving - mu * infectious));
            (cases, hazard) = (cases + 1e6 * H * bitten, hazard + H * mu);
        }
        return cases;
    }
}
