using System.Text.Json.Nodes;
using Lotka.Data;

namespace Lotka.Tests.Data;

public sealed class DataFileTests : IDisposable
{
    private const string WithTotal = "date,region,cases\n2020-01,Gaza,5\n2020-02,Gaza,7\n"
        + "2020-01,Tete,2\n2020-02,Tete,1\n2020-01,Total,7\n2020-02,Total,8\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(null, "Gaza 12, Tete 3")]
    [InlineData("tete", "Tete 3")]
    [InlineData("all", "all 15")]
    public void Each_region_is_a_series_and_the_tidy_text_reads_back_alike(string? region, string expected)
    {
        static string Totals(DataFile file) =>
            string.Join(", ", file.Series.Select(one => $"{one.Region} {one.Total}"));
        var file = DataFile.Read(scratch.Write("cases.csv", WithTotal), new() { Region = region });
        Assert.Equal(expected, Totals(file));
        Assert.Equal(expected, Totals(DataFile.Read(scratch.Write("tidy.csv", file.ToCsv()))));
    }

    [Fact]
    public void Weather_has_its_variables_and_no_series()
    {
        string path = scratch.Write("weather.csv", "date,rain\n2020-01,1.5\n2020-02,\n2020-03,2.5\n");
        var file = DataFile.ReadClimate(path);
        Assert.Empty(file.Series);
        Assert.Matches("rain +rain +1 +2", file.ToString());
        var expected = JsonNode.Parse("""[{"name":"rain","role":"rain","missing":1,"mean":2,"total":4}]""");
        Assert.True(JsonNode.DeepEquals(expected, JsonNode.Parse(file.ToJson())["variables"]));
        Assert.Equal(file.ToJson(), Run.Lotka("data", path, "--climate", "--json").Out.TrimEnd());
    }

    [Theory]
    [InlineData(WithTotal, "`Region = \"all\"` adds them up, and `DataFile.Read` lists",
        "--region all adds them up, and lotka data lists")]
    [InlineData("date,rdt,microscopy\n2020-01,1,2\n2020-02,3,4\n", "Use `MoreCases` to add", "Repeat --cases to add")]
    [InlineData("date,cumulative cases\n2020-01,1\n2020-02,3\n", "or `Cumulative = false` if",
        "or --not-cumulative if")]
    [InlineData("date,rain\n2020-01,1.5\n2020-02,3.5\n", "use `DataFile.ReadClimate`.", "use lotka data --climate.")]
    public void A_refusal_is_in_the_words_of_whoever_asked(string text, string inLibrary, string inCommand)
    {
        string path = scratch.Write("cases.csv", text);
        string message = Assert.Throws<InputException>(() => CaseSeries.Read(path)).Message;
        Assert.Contains(inLibrary, message);
        Assert.DoesNotContain(" --", message);
        Run.Lotka("r0", path).IsRefusedWith(inCommand);
    }

    [Theory]
    [InlineData("month,rain\nJan,1.5\nFeb,2\n", true)]
    [InlineData("date,rain\n2020-01,1.5\n2020-01,2\n", false)]
    public void A_fits_weather_is_sent_to_be_tidied_only_if_an_option_would_help(string text, bool isSent)
    {
        string weather = scratch.Write("weather.csv", text);
        var run = Run.Lotka("fit", Examples.Limpopo, "--climate", weather, "--covariates", "rain",
            "--out", scratch["fit"]);
        run.IsRefusedWith("weather.csv");
        Assert.Equal(isSent, run.Error.Contains("lotka data --climate"));
    }
}
