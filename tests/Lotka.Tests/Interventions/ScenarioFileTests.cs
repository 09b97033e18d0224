using CsCheck;
using Lotka.Cli;
using Lotka.Interventions;
using Lotka.Models;
using static Lotka.Tests.Interventions.Compared;

namespace Lotka.Tests.Interventions;

public sealed class ScenarioFileTests
{
    private const string Nets = "[[scenario]]\ntype = 'nets'\ncoverage = 0.5\n";

    [Theory]
    [InlineData("control.toml", "seiars-sei", "Test and treat")]
    [InlineData("budget.toml", "seiars-sei", "larval control 30%")]
    [InlineData("warming.toml", "yang", "Warmer, with nets")]
    public void The_examples_run_and_fit_the_terminal(string file, string model, string phrase)
    {
        var run = Run.Lotka("scenario", model, Path.Combine(Folders.Repository, "fits", "scenarios", file));

        Assert.Contains(phrase, run.Out);
        Assert.All(run.Out.Split('\n'), line => Assert.InRange(line.Length, 0, Terminal.Width));
    }

    [Fact]
    public void The_file_that_the_help_shows_runs_and_gives_the_fixed_fields()
    {
        string help = Run.Lotka("scenario", "--help").Out;
        Assert.All(ScenarioCommand.Sample.Split('\n'), line => Assert.Contains(line, help));

        var json = By("seiars-sei", ScenarioCommand.Sample, "--json").Json;

        var first = json["scenarios"]![0]!;
        Assert.Equal("Nets and spraying", (string)first["name"]);
        Near.Relative((double)json["baseline"]!["cases"]!["estimate"],
            (double)first["cases"]!["estimate"] + (double)first["averted"]!["estimate"], 1e-12);
        Assert.InRange((double)first["r0"]!["estimate"], 0.1, 1);
        Near.Relative(2e6, (double)json["best_mix"]!["cost"], 1e-9);
    }

    [Theory]
    [InlineData("[[scenarios]]\nname = 'a'\n[[scenarios.interventions]]\nKind = 'Bed-Nets'\ncoverage = '50 %'\n"
        + "start_day = 31\nduration = 365")]
    [InlineData("[scenario.a]\ntype = 'LLIN'\ncoverage = 0.5\nstart = '1 month'\nyears = 1")]
    [InlineData("[scenario]\n[scenario.intervention.nets]\ncoverage = '1/2'\nfrom = 'day 31'\nuntil = '13 months'")]
    [InlineData("start = 2030-01-01\n[[intervention]]\nname = 'nets'\ncoverage = 0.5\nstart = '2030-02'\n"
        + "end = 2031-01-31")]
    public void Natural_spellings_mean_the_same(string text)
    {
        using var scratch = new Scratch();
        var file = new ScenarioFile(scratch.Write("a.toml", text), new ModelBaseCase(Model.Load("ross")));

        var deployment = Assert.Single(Assert.Single(file.Scenarios).Deployments);
        var round = Assert.Single(deployment.Intervention.Rounds);
        Assert.Equal(("bed nets 50%", 31, 365), (deployment.ToString(), file.Calendar.Day(round.Start), round.Days));
    }

    [Theory]
    [InlineData("seiars-sei", "", "no [[scenario]]")]
    [InlineData("seiars-sei", "[[scenario]]\ntype = 'bed nest'\ncoverage = 1", "line 2", "Did you mean bed nets?")]
    [InlineData("seiars-sei", "[[scenario]]\ntype = 'nets'\ncoverage = 80", "line 3", "\"80%\"")]
    [InlineData("seiars-sei", "[[scenario]]\ntype = 'nets'", "line 1", "coverage = 0.8")]
    [InlineData("seiars-sei", Nets + "eficacy = 1", "line 4", "Did you mean efficacy?")]
    [InlineData("seiars-sei", Nets + "start = 2027", "line 4", "2027-01-01")]
    [InlineData("seiars-sei", Nets + "start = '5 years'", "line 4", "outside the comparison")]
    [InlineData("seiars-sei", Nets + "duration = -4", "line 4", "\"6 months\"")]
    [InlineData("seiars-sei", Nets + "duration = 9\nend = 20", "given twice")]
    [InlineData("seiars-sei", Nets + "start = 50\nend = 20", "line 5", "before the start")]
    [InlineData("seiars-sei", Nets + "every = '1 year'", "line 4", "shorter duration")]
    [InlineData("seiars-sei", Nets + "rounds = 3", "line 4", "every =")]
    [InlineData("seiars-sei", "[[scenario]]\n[[intervention]]\ntype = 'nets'", "line 2", "[[scenario.intervention]]")]
    [InlineData("seiars-sei", Nets + Nets, "two scenarios named")]
    [InlineData("seiars-sei", "horizon = 3\n" + Nets, "line 1", "\"3 years\"")]
    [InlineData("seiars-sei", "budget = 5\n" + Nets, "[[option]]")]
    [InlineData("seiars-sei", "budget = 5\n[[option]]\ntype = 'nets'", "line 2", "cost =")]
    [InlineData("seiars-sei", "[[senario]]\nname = 'a'", "line 1", "Did you mean scenario?")]
    [InlineData("seiars-sei", "[[scenario]]\nmultiply = { betta = 2 }", "line 2", "Did you mean beta?")]
    [InlineData("seiars-sei", "[[scenario]]\nmultiply = 2", "line 2", "name the parameter")]
    [InlineData("seiars-sei", "[[scenario]]\nadd = { mu = -0.2 }", "makes mu negative")]
    [InlineData("seiars-sei", "[[scenario]]\nset = { q = 1e6 }", "too fast")]
    [InlineData("seiars-sei", "[[scenario]]\nset = { N = 5 }", "--set")]
    [InlineData("seiars-sei", "[[scenario]]\nset = { acute = 5 }", "would do nothing")]
    [InlineData("seiars-sei", "[[scenario]]\ntype = 'warming'\ndegrees = 2", "line 2", "temperature has no way to act")]
    [InlineData("yang", "[[scenario]]\ntype = 'warming'", "degrees = 1.5")]
    [InlineData("macdonald", "[[scenario]]\nset = { tau_m = 5 }", "length of a delay")]
    [InlineData("sirs", Nets, "line 2", "sirs does not say what this does", "intervention bed_nets:")]
    [InlineData("reed-frost", Nets, "goes in steps")]
    [InlineData("fits/nothing", Nets, "not a fit's folder")]
    [InlineData("a fit", "[[scenario]]\nset = { m = 2 }", "follows the transmission curve")]
    [InlineData("a fit", Nets + "start = 2001-01-01", "line 4", "outside the comparison")]
    public void A_mistake_gets_its_place_and_a_fix(string source, string text, params string[] phrases) =>
        By(source == "a fit" ? OldFolder : source, text).IsRefusedWith(phrases);

    [Fact]
    public void Births_that_follow_the_deaths_are_refused_and_not_silently_raised()
    {
        var model = Examples.Parse("model m extends seiars-sei\n-> V_S : mu * mosquitoes");

        var refusal = Assert.Throws<InputException>(() => On(model, Scenario("spray", "type = 'irs', coverage = 1")));

        Assert.Contains("births on line 2", refusal.Message);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_but_never_crashes()
    {
        using var scratch = new Scratch();
        var baseCase = new ModelBaseCase(Model.Load("seiars-sei"));
        string[] lines = ScenarioCommand.Sample.Split('\n');
        string[] values = ["0", "-1", "1e300", "99999999999", "nan", "true", "[]", "[1]", "{}", "{ a = 1 }", "[{}]",
            "''", "'%'", "'forever'", "'99 years'", "9999-12-31", "1800-01-01", "12:00:00"];
        var edit = Gen.Select(Gen.Int[0, lines.Length - 1], Gen.Int[0, lines.Length - 1],
            Gen.Int[0, values.Length - 1].Select(index => values[index]));
        edit.Array[1, 2].Seeded().Sample(
            edits =>
            {
                string[] changed = [.. lines];
                foreach (var (line, other, value) in edits)
                    changed[line] =
                        lines[line].Split('=') is [var key, _, ..] && other % 4 > 0 ? $"{key}= {value}" : lines[other];
                var failure = Record.Exception(() =>
                    new ScenarioFile(scratch.Write("a.toml", string.Join('\n', changed)), baseCase));
                Assert.True(failure is null or InputException, failure?.ToString());
            },
            iter: 600, threads: 1);
    }
}
