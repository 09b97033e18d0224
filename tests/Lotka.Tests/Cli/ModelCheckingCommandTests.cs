using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Tests.Checking;

namespace Lotka.Tests.Cli;

public sealed class ModelCheckingCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Profile_prints_a_verdict_for_each_name_on_any_number_of_threads()
    {
        string fit = Fitted("fit");
        var run = Run.Lotka("profile", fit, "r0", "beta", "m", "--json", "--threads", "1");
        var profiles = run.Json["profiles"];

        Assert.True((bool)profiles["r0"]["identified"]);
        Assert.InRange((double)profiles["r0"]["estimate"], (double)profiles["r0"]["lower"],
            (double)profiles["r0"]["upper"]);
        Assert.All(["beta", "m"], name =>
        {
            Assert.False((bool)profiles[name]["identified"]);
            Assert.All(["estimate", "lower", "upper"], field =>
                Assert.True(profiles[name].AsObject().TryGetPropertyValue(field, out var end) && end is null));
            Assert.StartsWith($"{name} is not identified: it trades off exactly", (string)profiles[name]["reason"]);
        });
        Assert.Equal(run.Out, Run.Lotka("profile", fit, "r0", "beta", "m", "--json", "--threads", "2").Out);
        FitsATerminal(Run.Lotka("profile", fit, "r0", "m"), "not identified");
    }

    [Fact]
    public void Profile_refuses_what_it_cannot_do()
    {
        string fit = Fitted("fit", "--method", "map", "--model", "macdonald");
        Run.Lotka("profile", fit, "cvv").IsRefusedWith("no parameter \"cvv\"", "Did you mean cv?");
        Run.Lotka("profile", fit, "r0:1999").IsRefusedWith("no season \"1999\"");
        Run.Lotka("profile", fit, "r0", "--out", Path.Combine(fit, "summary.json")).IsRefusedWith("ends in .html");
        Run.Lotka("profile", scratch["absent"], "r0").IsRefusedWith("does not exist");
    }

    [BrowserFact]
    public async Task The_profile_page_draws_each_curve()
    {
        Assert.Equal(0, Run.Lotka("profile", Fitted("fit", "--method", "map"), "r0", "beta", "m",
            "--out", scratch["page.html"]).Exit);
        var seen = await Browser.Check(scratch["page.html"]);
        Assert.Equal(["profile-0", "profile-1"], seen.Charts);
        Assert.Contains("m is not identified", seen.Text);
    }

    [Fact]
    public void Compare_ranks_saved_fits_and_warns_of_one_that_did_not_converge()
    {
        string poisson = Fitted("poisson", ["--set", "cv=0", .. Plain.Flags]),
            cut = Fitted("cut", ["--max-draws", "160", .. Plain.Flags]);
        var run = Run.Lotka("compare", poisson, cut, "--json");
        var fits = run.Json["fits"].AsArray();

        Assert.Equal([cut, poisson], fits.Select(fit => (string)fit["name"]));
        Assert.Equal((double)fits[1]["elpd"] - (double)fits[0]["elpd"], (double)fits[1]["difference"], 1e-9);
        Assert.True((double)fits[1]["se"] > 0 && (double)fits[1]["difference_se"] > 0
            && (int)fits[1]["high_pareto_k"] > 0);
        Assert.Contains($"{cut} did not converge", run.Error);
        FitsATerminal(Run.Lotka("compare", poisson, cut), "forecasts");
    }

    [Fact]
    public void Compare_refuses_other_data_and_fits_with_no_pointwise_likelihood()
    {
        string fit = Fitted("fit", "--method", "laplace"),
            other = Fitted("other", ["--method", "laplace", "--to", "2021-03-31", .. Plain.Flags]);
        Run.Lotka("compare", fit).IsRefusedWith("two fits or more");
        Run.Lotka("compare", fit, other).IsRefusedWith("different data", "2021-04-05", "260 cases", "no count");
        Run.Lotka("compare", fit, Fitted("mode", "--method", "mle")).IsRefusedWith("needs draws");

        // The method alone decides, so a costly fit is not needed.
        File.Delete(scratch["other/fingerprint.json"]);
        foreach (string file in new[] { "other/fit.toml", "other/summary.json" })
            scratch.Write(file, File.ReadAllText(scratch[file]).Replace("\"laplace\"", "\"pmmh\""));
        Run.Lotka("compare", fit, other).IsRefusedWith("--method pmmh", "no likelihood for one period alone");
    }

    [Fact]
    public void Check_gives_what_the_report_shows()
    {
        string fit = Fitted("fit");
        var largest = Run.Lotka("check", fit, "--json").Json["checks"].AsArray()
            .Single(check => (string)check["statistic"] == "largest");
        Assert.Equal(260, (double)largest["observed"]);
        Assert.InRange(260, (double)largest["posterior"]["lower"], (double)largest["posterior"]["upper"]);

        string range = FormattableString.Invariant(
            $"{(double)largest["posterior"]["lower"]:F0} to {(double)largest["posterior"]["upper"]:F0}");
        FitsATerminal(Run.Lotka("check", fit), range);
        Assert.Contains(range, File.ReadAllText(Path.Combine(fit, "report.html")));
    }

    [Theory]
    [InlineData("--method mle --starts 0", "Give 1 to 1000")]
    [InlineData("--starts 3", "plays no part in --method nuts")]
    [InlineData("--method laplace --derivative-free", "give --method map or --method mle")]
    public void The_optimisers_flags_are_checked(string flags, string message) =>
        Run.Lotka(["fit", scratch.WriteSeries(), "--out", scratch["fit"], .. flags.Split(' ')]).IsRefusedWith(message);

    private static void FitsATerminal(Run run, string phrase)
    {
        Assert.Contains(phrase, run.Out);
        Assert.All(run.Out.Split('\n'), line => Assert.True(line.TrimEnd().Length <= 80, line));
    }

    private string Fitted(string name, params string[] flags)
    {
        string file = scratch.Write("synthetic.csv", TidyCsv.Of(ExponentialOutbreak.Series));
        Assert.IsType<JsonObject>(
            Run.Lotka(["fit", file, "--transmission", "constant", "--json", "--out", scratch[name], .. flags]).Json);
        return scratch[name];
    }
}
