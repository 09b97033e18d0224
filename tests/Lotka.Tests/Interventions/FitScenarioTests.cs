using Lotka.Compilation;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Tests.Reports;
using static Lotka.Tests.Interventions.Compared;

namespace Lotka.Tests.Interventions;

public sealed class FitScenarioTests
{
    [Fact]
    public void An_empty_scenario_averts_exactly_zero_and_K_cancels_no_change()
    {
        var result = On(OldFit, "years = 2",
            Scenario("empty"), Scenario("none", "type = 'mass treatment', coverage = 0"),
            Scenario("beta", "multiply = { beta = 0.5 }"),
            Scenario("larvae", "type = 'larval control', coverage = 0.5"));

        var usual = result.Baseline.R0!;
        Assert.All(result.Scenarios.Take(2), same =>
            Assert.Equal((new Estimate(0, 0, 0), result.Baseline.Cases, usual), (same.Averted, same.Cases, same.R0)));
        foreach (var (factor, changed) in new[] { 0.5, 0.7 }.Zip(result.Scenarios.Skip(2)))
        {
            Near.Relative(factor * usual.Value, changed.R0!.Value, 1e-5);
            Near.Relative(factor * usual.Upper!.Value, changed.R0.Upper, 1e-5);
            Assert.True(changed.Averted!.Lower > 0);
        }
        Near.Relative((1 - 1 / usual.Upper!.Value) / 0.6, result.Scenarios[3].CoverageNeeded!.Upper, 1e-3);
        Assert.Equal("2015-07-01..2017-06-30", result.File.Calendar.Horizon.ToString());
        Assert.Contains(result.Warnings, warning => warning.Contains("did not converge"));
    }

    [Fact]
    public void Within_the_data_the_baseline_is_the_fit_and_edges_inside_a_step_are_exact()
    {
        var (problem, grid, draws, _, _) = OldFit.Model;
        var result = On(OldFit, "start = 2014-07-01",
            Scenario("days", "multiply = { mu = 3 }, start = 2014-11-08, end = 2014-11-12"));

        // The reference has sixteen steps a day, so that the five days are whole steps.
        var fine = new TimeGrid([.. problem.Series.Observations.Select((month, index) => index < 12
            ? grid.Periods[index]
            : TimeGrid.Divide(grid.Periods[index][0].Start, month.Period.Days,
                16 * month.Period.Days, grid.Knots - 2))]);
        var sprayed =
            problem with { Intervention = formulas => formulas.Scaled("mu", Pulse(formulas.Time, 495, 500, 3)) };
        double[] Cases(Problem solved, TimeGrid on) =>
            [.. new Projection(solved, on, Workers.Of(1)).Of(draws).Select(outcome => outcome.Means[12..].Sum())];
        double[] averted = [.. Cases(problem, fine).Zip(Cases(sprayed, fine), (usual, own) => usual - own)];

        Near.Relative(Statistics.Summarise(averted)!.Value, result.Scenarios[0].Averted?.Value, 5e-3);
        Near.Relative(Statistics.Summarise(Cases(problem, grid))!.Value, result.Baseline.Cases?.Value, 1e-3);
        Near.Relative(OldFit.Seasons[1].R0Annual!.Value, result.Baseline.R0?.Value, 1e-3);
    }

    [Fact]
    public void The_future_is_the_same_for_any_thread_count_and_follows_the_seed()
    {
        string file = "years = 1\n" + Scenario("nets", "type = 'bed nets', coverage = 0.3");
        string Output(string text, params string[] flags) =>
            By(OldFolder, text, ["--json", .. flags]).Json["scenarios"]!.ToJsonString();

        Assert.Equal(Output(file, "--threads", "1"), Output(file, "--threads", "3"));
        Assert.NotEqual(Output(file), Output(file, "--seed", "2"));
        Assert.Equal(Output("future = 'last year'\n" + file), Output("future = 'last year'\n" + file, "--seed", "2"));
    }

    [Fact]
    public void Warming_acts_through_the_fitted_effect_of_temperature_in_a_fit_with_imports()
    {
        using var scratch = new Scratch();
        var rows = Examples.Recipe().Generate().Observations.Select((month, i) => FormattableString.Invariant(
            $"{month.Period.Start:O},{month.Cases * Math.Exp(0.3 * Math.Sin(i - 1)):F0},{25 + Math.Sin(i):F2}"));
        scratch.Write("synthetic.csv", $"date,cases,temperature\n{string.Join('\n', rows)}\n");
        string settings = scratch.Write("fit.toml", "data = 'synthetic.csv'\nmethod = 'map'\npopulation = 1e6\n"
            + "covariates = ['temperature']\n[observation]\nimported = 0.5");
        var fit = Run.Lotka("fit", settings, "--out", scratch["fit"], "--json").Json;

        var json = By(scratch["fit"], Scenario("warmer", "type = 'warming', degrees = 2"), "--json").Json;

        double effect = (double)fit["covariates"]!["temperature"]!["estimate"];
        Assert.True(Math.Abs(effect) > 0.05);
        Near.Relative(Math.Exp(2 * effect) * (double)json["baseline"]!["r0"]!["estimate"],
            (double)json["scenarios"]![0]!["r0"]!["estimate"], 1e-5);
        Assert.True(effect * (double)json["scenarios"]![0]!["averted"]!["estimate"] < 0);
    }

    [Fact]
    public void A_fit_that_ends_with_almost_no_cases_gets_a_warning()
    {
        var series = Examples.Recipe().Generate()
            .WithCounts((cases, month) => month < 12 ? cases / 20 : month < 20 ? 1 : 0);
        var fit = Fit.Run(series, new FitSettings { Method = FitMethod.Map, SeasonStart = 7 });

        var result = On(fit, Scenario("empty"));

        Assert.Contains(result.Warnings, warning => warning.Contains("almost no cases in 2017/18"));
        Assert.Contains(result.Warnings, warning => warning.Contains("Fit again with `Population`"));
        Assert.Null(result.Baseline.Cases!.Upper);
    }

    [BrowserFact]
    public async Task The_report_draws_each_scenario_and_keeps_its_name_as_text()
    {
        using var scratch = new Scratch();
        string file = $"years = 1\nbudget = 5\n[[scenario]]\nname = '{PageTests.Hostile}'\ntype = 'nets'\n"
            + "coverage = 0.3\ncost = 10\n";

        Assert.Equal(0, By(OldFolder, file, "--out", scratch["page.html"]).Exit);

        var seen = await Browser.Check(scratch["page.html"]);
        Assert.Equal(["averted", "r0", "course-0", "course-1", "coverage-0"], seen.Charts);
        Assert.All([PageTests.Hostile, "did not converge", "bed nets 50%"],
            phrase => Assert.Contains(phrase, seen.Text));
    }

    private static Node Pulse(Node time, double from, double to, double factor)
    {
        var graph = time.Graph;
        return Node.IfLess(time, graph.Constant(from), graph.One,
            Node.IfLess(time, graph.Constant(to), graph.Constant(factor), graph.One));
    }
}
