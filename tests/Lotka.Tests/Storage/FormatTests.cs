using System.Text.Json.Nodes;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Tests.Storage;

/// <summary>Format 1 means no chance and fixed rates, whatever the defaults are.</summary>
public sealed class FormatTests : IDisposable
{
    private static readonly (FitDynamics, FitRates) First = (FitDynamics.Deterministic, FitRates.Fixed);
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("format-1")]
    [InlineData("format-1-columns")]
    [InlineData("format-1-fingerprint")]
    public void A_stored_fit_keeps_its_posterior(string sample)
    {
        string folder = Path.Combine(Folders.Repository, "tests/Lotka.Tests/Storage/Samples", sample);
        Assert.Equal(First, Of(FitFolder.Open(folder).Settings));
        Assert.Equal(First, Of(FitInput.Read(folder).Settings));
        Assert.Equal(First, Of(FitInput.Read(Path.Combine(folder, "fit.toml")).Settings));
    }

    [Fact]
    public void Any_other_settings_file_takes_the_defaults_and_a_later_format_is_refused()
    {
        FitSettings Read(string lines) => FitInput.Read(scratch.Write("my.toml", $"data = 'x.csv'\n{lines}")).Settings;
        Assert.Equal(Of(new()), Of(Read("")));
        Assert.Equal(Of(new()), Of(Read("format = 2")));
        Assert.Equal((FitDynamics.Deterministic, FitRates.Uncertain), Of(Read("format = 1\nrates = 'uncertain'")));
        Assert.Contains("later release", Assert.Throws<InputException>(() => Read("format = 3")).Message);
    }

    [Fact]
    public void A_new_fit_states_its_posterior_and_an_edit_to_it_is_found()
    {
        var summary = Run.Lotka("fit", scratch.WriteSeries(), "--method", "map", "--dynamics", "deterministic",
            "--rates", "uncertain", "--json", "--out", scratch["fit"]).Json;
        Assert.Equal("2 deterministic uncertain", $"{summary["format"]} {summary["dynamics"]} {summary["rates"]}");
        string toml = File.ReadAllText(scratch["fit/fit.toml"]);
        Assert.All(["format = 2\n", "dynamics = \"deterministic\"\n"], line => Assert.Contains(line, toml));
        scratch.Write("fit/fit.toml", toml.Replace("uncertain", "fixed"));
        Assert.Contains("rates", Assert.Throws<InputException>(() => FitFolder.Open(scratch["fit"])).Message);
        File.Delete(scratch["fit/fingerprint.json"]);
        Assert.Contains("rates", Assert.Throws<InputException>(() => FitFolder.Open(scratch["fit"])).Message);
    }

    [Fact]
    public void An_unfinished_fit_resumes_as_it_began()
    {
        var plan = new FitPlan(Examples.Recipe().Generate(), new FitSettings { Method = FitMethod.Map });
        Interrupted.Stop(plan, scratch["fit"], _ => true);
        var stored = new Workspace(scratch["fit"]).Inputs;
        stored.Write([.. stored.Read().Select(input =>
            input.Name == FitFolder.Settings ? input with { Text = AsFirst(input.Text) } : input)]);
        Assert.Equal(First, Of(FitStore.Resume(scratch["fit"], _ => "", new()).Settings));
        Assert.Equal(First, Of(FitFolder.Open(scratch["fit"]).Settings));
    }

    [Fact]
    public void A_batch_goes_on_as_it_began_until_a_posterior_is_chosen()
    {
        using var country = new Country("A") { Posterior = [] };
        string Manifest() => JsonNode.Parse(File.ReadAllText(Path.Combine(country.Out, "batch.json"))) is var json
            ? $"{json["format"]} {json["dynamics"]} {json["rates"]}".Trim()
            : null;
        country.Batch(Plain.Flags);
        Assert.Equal("2 deterministic fixed", Manifest());
        country.Scratch.Write("out/batch.json", """{"format": 1, "folders": {"A": "a"}}""");
        country.Add("B");
        Assert.Equal(["b"], country.Refitted(() => Assert.Contains("goes on so", country.Batch().Error)));
        Assert.Equal((First, "1"), (Of(FitFolder.Open(Path.Combine(country.Out, "b")).Settings), Manifest()));
        Assert.Equal(["a", "b"],
            country.Refitted(() => country.Batch("--dynamics", "deterministic", "--rates", "uncertain")));
        Assert.Equal("2 deterministic uncertain", Manifest());
    }

    private static (FitDynamics, FitRates) Of(FitSettings settings) => (settings.Dynamics, settings.Rates);

    private static string AsFirst(string toml) => string.Join('\n', toml.Replace("format = 2", "format = 1")
        .Split('\n').Where(line => line.Split(' ')[0] is not ("dynamics" or "rates")));
}
