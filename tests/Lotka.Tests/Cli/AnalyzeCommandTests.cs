using System.Text.Json.Nodes;

namespace Lotka.Tests.Cli;

public class AnalyzeCommandTests
{
    [SharedTheory]
    [InlineData("r0")]
    [InlineData("lambda")]
    public void Every_reference_model_matches(string field)
    {
        var references = JsonNode.Parse(File.ReadAllText(Shared.File("reference/catalogue.json"))).AsArray();
        Assert.NotEmpty(references);
        foreach (var reference in references)
        {
            string[] set = [.. reference["set"].AsObject()
                .SelectMany(pair => new[] { "--set", $"{pair.Key}={pair.Value}" })];
            var analysis = Run.Lotka(["analyze", (string)reference["model"], "--json", .. set]).Json;
            Near.Relative((double)reference[field], (double)analysis[field], 1e-6, what: (string)reference["model"]);
        }
    }

    [Theory]
    [InlineData("markov-sird", "r0", "Markov chain")]
    [InlineData("si", "r0", "nothing ever leaves I")]
    [InlineData("sir", "endemic", "burns out")]
    [InlineData("si --sobol", "sobol", "no Sobol indices")]
    public void What_has_no_meaning_is_null_with_a_note(string arguments, string field, string reason)
    {
        var run = Run.Lotka(["analyze", .. arguments.Split(' '), "--json"]);
        Assert.Null(run.Json[field]);
        Assert.Contains(run.Json["notes"].AsArray(), note => ((string)note).Contains(reason));
        Assert.Contains(reason, Run.Lotka(["analyze", .. arguments.Split(' ')]).Error);
    }

    [Fact]
    public void A_sweep_and_critical_values_follow_the_closed_form()
    {
        var json = Run.Lotka(
            "analyze ross --sweep m=0..2 --sweep r=0.02..0.04 --points 3 --critical mu2 --critical N --json".Split(' '))
            .Json;
        Assert.Equal(9, json["sweep"].AsArray().Count);
        foreach (var point in json["sweep"].AsArray())
        {
            double r0 = 0.0675 * (double)point["values"]["m"] / (double)point["values"]["r"];
            Assert.Equal(r0, (double)point["r0"], 1e-10);
            Assert.Equal(Math.Max(0, (r0 - 1) / (r0 + 0.75)), (double)point["outputs"]["prevalence"], 1e-8);
        }
        Near.Relative(0.675, (double)json["critical"]["mu2"], 1e-10);
        Assert.Null(json["critical"]["N"]);
    }

    [Fact]
    public void The_page_escapes_the_users_text_and_never_replaces_the_model()
    {
        using var scratch = new Scratch();
        string text = "model mine extends ross \"<b>bold</b>\"\nat 10: I_m *= 0.5\n";
        string model = scratch.Write("mine.html", text);
        Assert.Contains("timed events",
            Run.Lotka("analyze", model, "--sweep", "m=1..2", "--out", scratch["page.html"]).Error);
        Assert.Contains("&lt;b&gt;bold", File.ReadAllText(scratch["page.html"]));
        Run.Lotka("analyze", model, "--out", model).IsRefusedWith("never written over");
        Assert.Equal(text, File.ReadAllText(model));
    }

    [Fact]
    public void The_catalogue_fits_the_terminal_and_a_delay_is_printed_as_one()
    {
        Assert.All(Run.Lotka("models").Out.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
        string printed = Run.Lotka("models", "macdonald", "--equations").Out;
        Assert.Contains("dI_m/dt = exp(-mu2 * tau_m) * into_E_m(t - tau_m) - mu2 * I_m", printed);
        Assert.Contains("into_E_m(t) = a * c * I_h * (1 - E_m - I_m)", printed);
    }

    [Theory]
    [InlineData("analyze ross --sweep m=1", "write NAME=LOW..HIGH")]
    [InlineData("analyze ross --sweep m=2..1", "the lower first")]
    [InlineData("analyze ross --sweep m=1..2 --sweep m=2..3", "the same parameter")]
    [InlineData("analyze ross --critical mu", "Did you mean")]
    [InlineData("analyze patches-migration --critical A", "size of an index")]
    [InlineData("analyze ross --sobol --samples 3", "--samples 3")]
    [InlineData("analyze ross --out ross.txt", "ends in .html")]
    [InlineData("models --equations", "needs a model")]
    public void Bad_input_is_refused(string command, string message) =>
        Run.Lotka(command.Split(' ')).IsRefusedWith(message);
}
