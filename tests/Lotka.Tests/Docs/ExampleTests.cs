using System.Text.RegularExpressions;

namespace Lotka.Tests.Docs;

public class ExampleTests
{
    public static TheoryData<string> SettingsFiles =>
        [.. Directory.GetFiles(Path.Combine(Folders.Repository, "fits"), "*.toml").Select(Path.GetFileName).Order()];

    [SlowTheory]
    [MemberData(nameof(SettingsFiles))]
    public void A_settings_file_says_how_to_run_it_and_its_fit_converges(string name)
    {
        using var scratch = new Scratch();
        string path = Path.Combine(Folders.Repository, "fits", name);
        Assert.Contains($"lotka fit fits/{name}", File.ReadAllText(path));
        var run = Run.Lotka("fit", path, "--out", scratch["fit"], "--json");
        Assert.Equal(0, run.Exit);
        Assert.True((bool)run.Json["diagnostics"]["converged"]);
    }

    [Fact]
    public void Every_line_that_the_example_settings_offer_works()
    {
        using var scratch = new Scratch();
        var written = Run.Lotka("example", scratch["new folder"], "--json").Json;
        Assert.Equal(File.ReadAllBytes(Examples.Limpopo), File.ReadAllBytes((string)written["series"]));

        string settings = (string)written["settings"];
        File.WriteAllText(settings, Regex.Replace(File.ReadAllText(settings), @"(?m)^# (?=\w+ = )", ""));
        var fit = Run.Lotka("fit", settings, "--method", "map", "--json").Json;
        Assert.NotNull(fit["parameters"]["sigma"]);
        Assert.Equal("2015/16", (string)fit["seasons"][0]["season"]);
        Assert.Contains("0.25", File.ReadAllText(scratch["new folder/fits/mine/fit.toml"]));
    }

    [Fact]
    public void The_example_can_be_asked_for_twice_but_writes_over_nothing()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Run.Lotka("example", scratch.Folder).Exit);
        Assert.Equal(0, Run.Lotka("example", scratch.Folder).Exit);

        File.Delete(scratch["synthetic-limpopo-like.csv"]);
        scratch.Write("example.toml", "mine");
        Run.Lotka("example", scratch.Folder).IsRefusedWith("example.toml", "nothing was written");
        Run.Lotka("example", scratch["example.toml"]).IsRefusedWith("is a file");
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(scratch.Folder))));
    }
}
