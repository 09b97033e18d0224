namespace Lotka.Tests.Cli;

public class CalibrateCommandTests
{
    private static readonly string[] Outbreaks =
        ["calibrate", "--transmission", "constant", "--periods", "8", "--runs", "3", .. Plain.Flags];

    [Fact]
    public void The_default_design_checks_annual_r0()
    {
        var run = Run.Lotka("calibrate", "--periods", "12", "--runs", "3", "--json");
        Assert.Equal(0, run.Exit);
        Assert.Equal(("seiars-sei", 12, 1e6), ((string)run.Json["design"]!["model"]!,
            (int)run.Json["design"]!["periods"]!, (double)run.Json["design"]!["population"]!));
        var quantities = run.Json["quantities"]!.AsArray();
        Assert.Equal("r0_annual", (string?)quantities[0]!["name"]);
        Assert.Equal(3, quantities[0]!["rank_histogram"]!.AsArray().Sum(count => (int)count!));
        Assert.Equal(23, quantities.Count);
        Assert.Contains("reintroductions", quantities.Select(quantity => (string?)quantity!["name"]));
        Assert.Contains("only a gross fault", run.Error);
    }

    [Fact]
    public void The_table_fits_the_terminal_and_threads_change_nothing()
    {
        var run = Run.Lotka([.. Outbreaks, "--threads", "1"]);
        Assert.Contains("3 synthetic series", run.Out);
        Assert.All(run.Out.Split('\n'), line => Assert.True(line.Length <= 80, line));
        Assert.Equal(run, Run.Lotka([.. Outbreaks, "--threads", "3"]));
        Assert.NotEqual(run.Out, Run.Lotka([.. Outbreaks, "--seed", "2"]).Out);
    }

    [Fact]
    public void A_case_file_its_settings_and_its_fit_give_one_design()
    {
        using var scratch = new Scratch();
        string[] flags =
            ["--transmission", "constant", "--window", "2015-08..2016-02", "--population", "2e6", .. Plain.Flags];
        string[] calibrate = ["calibrate", "--runs", "2", "--json"];
        string file = scratch.WriteSeries();
        Assert.Equal(0, Run.Lotka(["fit", file, "--out", scratch["fit"], .. flags]).Exit);
        var direct = Run.Lotka([.. calibrate, file, .. flags]);
        Assert.Equal(7, (int)direct.Json["design"]!["periods"]!);
        Assert.Equal(direct.Out, Run.Lotka([.. calibrate, scratch["fit"]]).Out);
        Assert.Equal(direct.Out, Run.Lotka([.. calibrate, scratch["fit/fit.toml"]]).Out);
        Run.Lotka("calibrate", scratch.Folder).IsRefusedWith("holds no fit");
        Run.Lotka("calibrate", file, "--periods", "24").IsRefusedWith("--periods does not apply");
    }

    [Fact]
    public void Fits_that_do_not_converge_are_listed_and_fail_the_check()
    {
        var run = Run.Lotka([.. Outbreaks, "--max-draws", "160", "--json"]);
        Assert.Equal(3, run.Exit);
        Assert.Equal(3, run.Json["unconverged"]!.AsArray().Count);
        Assert.Null(run.Json["coverage_95"]);
        Assert.Contains("3 of 3 fits did not converge", run.Out);
    }

    [Theory]
    [InlineData("--runs 1", "Give 2 to 5,000")]
    [InlineData("--periods 5", "too short")]
    [InlineData("--periods -1", "--periods: -1 is impossible")]
    [InlineData("--cases-per-day 0", "above zero")]
    [InlineData("--cases-per-day 0.0001", "--cases-per-day")]
    [InlineData("--period year", "day, week or month")]
    [InlineData("--region Gaza", "no FILE is given")]
    [InlineData("--method map", "no intervals")]
    [InlineData("--method pmmh", "stochastic")]
    [InlineData("--model reed-frost", "cannot be fitted")]
    [InlineData("--population 100", "too small")]
    [InlineData("--transmission constant --set a0=-9 --set initial=1e-6", "died out")]
    public void Bad_input_is_refused(string flags, string reason) =>
        Run.Lotka(["calibrate", .. flags.Split(' ')]).IsRefusedWith(reason);
}
