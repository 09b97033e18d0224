using System.Net;
using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Interventions;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Reports.Pages;
using Lotka.Results;
using static Lotka.Tests.Interventions.Compared;

namespace Lotka.Tests.Results;

public class VerdictTests
{
    private static readonly FitSettings Quick = new() { SeasonStart = 7, Method = FitMethod.Laplace };

    // Synthetic: three level years of 7,600 cases, and then a steep fall to 2,500.
    private static readonly CaseSeries Falling = new(PeriodKind.Month, new(2015, 7, 1), Enumerable.Range(0, 48)
        .Select(month => (long?)Math.Round(500 * Math.Exp(-Math.Cos(month * Math.PI / 6)
            - 0.22 * Math.Max(0, month - 36) + 0.1 * Math.Sin(2.3 * month)))));

    private static readonly Lazy<FitResult> Unknown = new(() => Fit.Run(Falling, Quick)),
        Few = new(() => Fit.Run(Falling,
            Quick with { Population = 2e4, Set = new Dictionary<string, double> { ["omega"] = 1 / 30.0 } })),
        Many = new(() => Fit.Run(Falling, Quick with { Population = 1e6 }));

    [Theory]
    [InlineData(1.1, 1.3, "", "above")]
    [InlineData(0.7, 0.9, "", "below")]
    [InlineData(0.9, 1.1, "", "unsure")]
    [InlineData(1.1, 1.3, "no_population", "above")]
    [InlineData(0.7, 0.9, "no_population", "unsure")]
    [InlineData(1.1, 1.3, "high_burden", "above")]
    [InlineData(0.7, 0.9, "high_burden", "unsure")]
    [InlineData(1.1, 1.3, "few_cases", "none")]
    [InlineData(0.7, 0.9, "suspect_counts", "none")]
    public void The_rule(double lower, double upper, string flag, string verdict)
    {
        Assert.Equal(verdict,
            Threshold.Word(Threshold.Verdict(new((lower + upper) / 2, lower, upper), [flag], converged: true))
                ?? "none");
        Assert.Null(Threshold.Verdict(new((lower + upper) / 2, lower, upper), [flag], converged: false));
        Assert.Null(Threshold.Verdict(new(lower, null, null), [flag], converged: true));
    }

    [Fact]
    public void A_fall_is_below_the_threshold_only_among_known_people_with_a_low_burden()
    {
        var (unknown, few, many) = (Unknown.Value.Seasons[^1], Few.Value.Seasons[^1], Many.Value.Seasons[^1]);
        Assert.All([unknown, few, many], season => Assert.True(season.R0Annual.Upper < 1));
        Assert.Equal([SeasonVerdict.Unsure, SeasonVerdict.Unsure, SeasonVerdict.Below],
            [unknown.Verdict, few.Verdict, many.Verdict]);
        Assert.Equal([null, few.Cases / 20.0, many.Cases / 1000.0], [unknown.Incidence, few.Incidence, many.Incidence]);
        Assert.Contains("no_population", unknown.Flags);
        Assert.Contains("high_burden", few.Flags);
        Assert.Equal(unknown.R0Annual, unknown.REffective);

        Assert.Contains("was below the threshold", Text(Many.Value));
        Assert.All([Unknown.Value, Few.Value],
            fit => Assert.DoesNotMatch("(?i)below the threshold|die out below", Text(fit)));
        Assert.Contains("a lower bound on R0", Text(Unknown.Value));
        Assert.Contains("prevalence survey", Text(Few.Value));
    }

    [Fact]
    public void Unreported_cases_count_toward_a_high_burden()
    {
        var fit = Fit.Run(Falling,
            Quick with { Method = FitMethod.Map, Population = 2e5, Observation = new() { Fraction = 0.25 } });
        Assert.Equal([true, true, true, false], fit.Seasons.Select(season => season.Flags.Contains("high_burden")));
    }

    [Fact]
    public void No_report_vouches_for_what_a_profile_would_say()
    {
        Assert.DoesNotContain("no warning", Text(Many.Value));
        Assert.Contains("Profiles.Run", Text(Many.Value));
    }

    // Whatever R0 is, a course that repeats itself neither grows nor shrinks.
    [Theory]
    [InlineData("seiars-sei")]
    [InlineData("ross")]
    [InlineData("macdonald")]
    public void In_a_steady_yearly_cycle_the_effective_number_is_one(string name)
    {
        var series = new CaseSeries(PeriodKind.Month, new(2000, 1, 1), Enumerable.Repeat((long?)300, 12 * 25));
        var problem = new FitPlan(series,
            Plain.Settings with { Model = Model.Load(name), Population = 1e4, SeasonStart = 1 }).Problem;
        var grid = Lotka.Likelihood.TimeGrid.Of(series, 2);
        var curve = new Dictionary<string, double> { ["a0"] = Math.Log(2.5), ["a1"] = 0.7, ["a4"] = 0.2 };
        double[] draw = [.. problem.Unknowns.Select(unknown => curve.GetValueOrDefault(unknown.Name, unknown.Mean)),
            .. new double[grid.Knots]];
        Period[] spans = [new(new(1999, 12, 31), new(2022, 12, 31)), new(new(2023, 1, 1), new(2023, 12, 31))];

        var last = SeasonFigures.ByDraw(problem, grid, spans, [draw], new Lotka.Numerics.Workers(1),
            withEffective: true)[1];

        Assert.True(last.Annual[0] > 2);
        Assert.Equal(1, last.Effective[0], 0.004);
    }

    [Fact]
    public void Scenarios_promise_nothing_where_R0_may_be_higher()
    {
        string nets = Scenario("nets", "type = 'bed nets', coverage = 0.9");
        foreach (var (fit, phrase) in new[] { (Unknown.Value, "lower bound"), (Few.Value, "prevalence survey") })
        {
            var comparison = On(fit, "years = 1", nets);
            var result = comparison.Scenarios[0];
            Assert.True(result.R0.Upper < 1);
            Assert.Equal((SeasonVerdict.Unsure, null, null),
                (result.Verdict.Value, result.CoverageNeeded, result.ChanceBelowOne));
            Assert.Contains(comparison.Warnings, warning => warning.Contains(phrase));
            Assert.DoesNotMatch("would die out|Coverage that brings", ScenarioPage.Of(comparison));
        }
    }

    [Fact]
    public void A_scenario_keeps_the_range_of_the_fits_report()
    {
        var fit = Fit.Run(Falling, Quick with { Population = 1e6, Rates = Plain.Settings.Rates });
        var season = fit.Seasons[^1];
        var (least, most) = Sensitivity.Range(new FitView(fit).Effects, season.Name, season.R0Annual.Value).Value;

        var comparison = On(fit, "start = 2018-07-01",
            Scenario("more", "multiply = { beta = 2 }", "type = 'larval control', coverage = 1"));

        Near.Relative(least, comparison.Baseline.R0WithAssumptions.Lower, 0.02);
        Near.Relative(most, comparison.Baseline.R0WithAssumptions.Upper, 0.02);
        Near.Relative((1 - 1 / (2 * most)) / 0.6, comparison.Scenarios[0].CoverageWithAssumptions.Upper, 0.04);
        Assert.Contains(ScenarioText.Range(comparison.Baseline.R0WithAssumptions), ScenarioPage.Of(comparison));
    }

    [Theory]
    [InlineData("multiply = { beta = 3 }", "it raises R0")]
    [InlineData("multiply = { beta = 1.1 }", "it raises R0")]
    [InlineData("multiply = { omega = 3 }", "it leaves R0 as it is")]
    public void What_does_not_lower_R0_has_no_coverage_needed(string change, string text)
    {
        var result = On(Model.Load("seiars-sei").With([new("m", 0.5)]), "years = 1", Scenario("worse", change));
        Assert.True(result.Baseline.R0.Value < 1);
        Assert.Null(result.Scenarios[0].CoverageNeeded);
        Assert.Equal(text, ScenarioText.Needed(result.Scenarios[0].Threshold));
    }

    [Fact]
    public void Both_pieces_of_advice_after_set_can_be_followed()
    {
        using var scratch = new Scratch();
        Run.Lotka("fit", scratch.WriteSeries(), "--population", "1e6", "--method", "map", "--out", scratch["fit"]);
        string[] advice =
            By(scratch["fit"], Scenario("none"), "--set", "q=0.25", "--set", "m=2", "--set", "N=2e6").Error.Split('\n');

        string[] command = advice.Single(line => line.StartsWith("  lotka", StringComparison.Ordinal))
            .Replace("'", "").Trim().Split(' ');
        Assert.Equal(0, Run.Lotka(command[1..]).Exit);
        var again = FitResult.Open(command[^1]).Settings;
        Assert.Equal((2e6, 0.25), (again.Population.Value, again.Set["q"]));

        string lines = string.Join('\n', advice.SkipWhile(line => !line.Contains("[[scenario]]")));
        Assert.Equal("q = 0.25, m × 0.5", (string)By(scratch["fit"], Scenario("none") + lines, "--json")
            .Json["scenarios"][1]["interventions"][0]["type"]);
    }

    [Fact]
    public void A_batch_says_which_region_missed_its_population_and_does_not_rank_it_last()
    {
        using var scratch = new Scratch();
        string[] names = ["Alto", "Baixo", "Centro"];
        string cases = scratch.Write("cases.csv", "date,district,cases\n"
            + string.Concat(names.SelectMany((name, region) => Falling.Observations.Select((seen, month) =>
                Country.Row(name, month, seen.Cases * (3 + 2 * region) / 5)))));
        string people = scratch.Write("people.csv", "name,population\nAlto,1000000\nBaixa,1000000\nCentro,30000\n");

        var json = Run.Lotka("batch", cases, "--populations", people, "--out", scratch["out"], "--method", "laplace",
            "--season-start", "7", "--json").Json;

        Assert.Equal(["Centro unsure", "Alto below"],
            json["ranking"].AsArray().Select(row => $"{row["region"]} {row["verdict"]}"));
        string[] rows = File.ReadAllLines(Path.Combine(scratch["out"], "seasons.csv"));
        Assert.All(rows.Where(row => row.StartsWith("Baixo", StringComparison.Ordinal)), row =>
            Assert.Matches("no_population.*Baixa", row));
        Assert.Matches("high_burden.*prevalence survey", rows[^1]);
        string page = WebUtility.HtmlDecode(File.ReadAllText(Path.Combine(scratch["out"], "index.html")));
        Assert.All(["has no population for \"Baixo\"", "prevalence survey", "below 1 in 1."],
            phrase => Assert.Contains(phrase, page));
    }

    [Fact]
    public void A_folder_from_before_verdicts_gets_them_when_it_is_opened()
    {
        var json = Unknown.Value.Json();
        foreach (var season in json["seasons"].AsArray().Select(season => season.AsObject()))
        {
            Array.ForEach(["verdict", "incidence", "r_effective"], name => season.Remove(name));
            season["flags"].AsArray().RemoveAll(flag => (string)flag == "no_population");
        }
        json["warnings"] = new JsonArray("No population is known, so nobody is depleted by infection.");

        var fit = Unknown.Value;
        var opened = SummaryJson.Read(json.ToJsonString()).Result(fit.Series, fit.Settings, fit.Asked, fit.Fitted, _ =>
            fit.Model);

        Assert.Equal(fit.Json()["seasons"].ToJsonString(), opened.Json()["seasons"].ToJsonString());
        Assert.Contains("lower bound", Assert.Single(opened.Warnings));

        // No refit told what this month does, so the season that holds it gets no verdict.
        var wild = SummaryJson.Read(json.ToJsonString()).Result(Falling.WithCounts((n, i) => i == 18 ? 30 * n : n),
            fit.Settings, fit.Asked, fit.Fitted, _ => fit.Model);
        Assert.Equal([true, false, true, true], wild.Seasons.Select(season => season.Verdict is not null));
    }

    [SharedFact]
    public void Inhambane_is_never_below_the_threshold()
    {
        var series = CaseSeries.Read(Shared.File("data/series/mozambique-south/cases.csv"),
            new ReadOptions { Region = "Inhambane" });
        var settings = new FitSettings { Method = FitMethod.Laplace };
        var alone = Fit.Run(series, settings).Seasons[^2];
        Assert.Equal(SeasonVerdict.Unsure, alone.Verdict);
        foreach (double omega in new[] { 1 / 30.0, 1 / 365.0, 1 / 500.0 })
        {
            var season = Fit.Run(series,
                settings with { Population = 1.55e6, Set = new Dictionary<string, double> { ["omega"] = omega } })
                .Seasons[^2];
            Assert.Equal(475.8, season.Incidence.Value, 0.05);
            Assert.Equal(omega > 0.01 ? SeasonVerdict.Unsure : SeasonVerdict.Above, season.Verdict);

            // R0 differs fourfold among these, but the counts tell the effective number whatever is assumed.
            Near.Relative(alone.R0Annual.Value, season.REffective.Value, 0.05);
        }
    }

    private static string Text(FitResult fit) => WebUtility.HtmlDecode(FitReport.Page(new(fit), "script.js"));
}
