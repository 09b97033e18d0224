using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Lotka.Tests.Data;

namespace Lotka.Tests.Cli;

public class DataCommandTests
{
    private const string TwoRegions = "date,region,cases\n2020-01-01,Piñas,5\n2020-03-01,Piñas,7\n2020-01-01,=1+1,2\n";

    [Fact]
    public void Json_gives_the_extent_the_total_and_the_notes()
    {
        var run = Reading.Data(TwoRegions, "--json");
        var expected = JsonNode.Parse("""
            {"period":"month","first":"2020-01-01","last":"2020-03-01","periods":3,"missing":1,"total":14,
             "regions":["Piñas","=1+1"]}
            """);
        Assert.All(expected.AsObject(),
            field => Assert.True(JsonNode.DeepEquals(field.Value, run.Json[field.Key]), field.Key));
        Assert.Contains("missing, not zero", run.Json["notes"].ToString());
        Assert.Contains("missing, not zero", run.Error);
    }

    [Fact]
    public void The_table_lists_each_region() =>
        Assert.Matches(@"Piñas +2020-01-01 +2020-03-01 +1 +12", Reading.Data(TwoRegions).Out);

    [Fact]
    public void Out_writes_every_region_with_formulas_disarmed()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Run.Lotka("data", scratch.Write("in.csv", TwoRegions), "--out", scratch["new/out.csv"]).Exit);
        Assert.Equal(
            "date,cases,region\n2020-01-01,5,Piñas\n2020-02-01,,Piñas\n2020-03-01,7,Piñas\n2020-01-01,2,'=1+1\n",
            File.ReadAllText(scratch["new/out.csv"]));
        Assert.Equal("=1+1", (string)Run.Lotka("data", scratch["new/out.csv"], "--json").Json["regions"][1]);
        Assert.Single(Directory.GetFiles(scratch["new"]));
    }

    [Fact]
    public void Out_never_writes_over_the_input_even_through_a_link()
    {
        using var scratch = new Scratch();
        string input = scratch.Write("real/in.csv", TwoRegions);
        Run.Lotka("data", input, "--out", scratch["real/../real/in.csv"]).IsRefusedWith("never written over");
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(scratch["link"], scratch["real"]);
            Run.Lotka("data", input, "--out", scratch["link/in.csv"]).IsRefusedWith("never written over");
        }
        Assert.Equal(TwoRegions, File.ReadAllText(input));
    }

    [Fact]
    public void Bad_input_leaves_an_earlier_output_alone()
    {
        using var scratch = new Scratch();
        Run.Lotka("data", scratch.Write("in.csv", "date,cases\n2020-01,-1\n"),
            "--out", scratch.Write("out.csv", "earlier"))
            .IsRefusedWith("negative");
        Assert.Equal("earlier", File.ReadAllText(scratch["out.csv"]));
    }

    [Theory]
    [InlineData("--weeks sunday", "iso, epi")]
    [InlineData("--from 01/02/2020", "2020-01-31")]
    [InlineData("--from 2021-01-01 --to 2020-01-01", "after --to")]
    [InlineData("--year soon", "not a year")]
    [InlineData("--year-start 13", "not a month")]
    [InlineData("--encoding klingon", "no such encoding")]
    [InlineData("--cumulative --not-cumulative", "contradict")]
    [InlineData("--region Pinsa", "Piñas")]
    public void A_bad_flag_is_refused_with_the_fix(string flags, string fix) =>
        Reading.Data(TwoRegions, flags).IsRefusedWith(fix);

    [Theory]
    [InlineData("-BEGIN HEADER-\nSynthetic\n-END HEADER-\nYEAR,DOY,T2M\n2020,60,-1.125\n2020,61,-999\n2020,62,3\n", "")]
    [InlineData("date;T2M\n29.02.2020;-1,125\n02.03.2020;3\n01.03.2020;\n", "--climate")]
    public void Climate_is_read_through_the_same_stages(string text, string flags) =>
        Assert.Equal("date,T2M\n2020-02-29,-1.125\n2020-03-01,\n2020-03-02,3\n",
            Reading.Data(text, flags + " --out -").Out);

    // The program itself runs without the system's Unicode library, which a test in this process would not show.
    [Fact]
    public void The_program_reads_standard_input_and_folds_accents_in_any_time_zone()
    {
        var start = new ProcessStartInfo("dotnet",
            [Path.Combine(AppContext.BaseDirectory, "lotka.dll"), "data", "-", "--region", "PINAS", "--out", "-"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardInputEncoding = Encoding.Unicode,
            StandardOutputEncoding = Encoding.UTF8,
            Environment = { ["TZ"] = "Pacific/Pago_Pago", ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1" },
        };
        using var program = Process.Start(start);
        program.StandardInput.Write("date,region,cases\n2020-01-01T00:00Z,Pin\u0303as,5\n2020-02-01T00:00Z,Piñas,2\n"
            + "2020-01-01T00:00Z,Gaza,1\n");
        program.StandardInput.Close();
        Assert.Equal("date,cases,region\n2020-01-01,5,Piñas\n2020-02-01,2,Piñas\n", program.StandardOutput.ReadToEnd());
    }
}
