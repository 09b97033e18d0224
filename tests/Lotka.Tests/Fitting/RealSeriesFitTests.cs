using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Fitting;

namespace Lotka.Tests.Fitting;

public class RealSeriesFitTests
{
    [SharedTheory]
    [InlineData("surat")]
    [InlineData("gaza")]
    [InlineData("kericho")]
    public void The_posterior_agrees_with_the_reference(string name)
    {
        var reference = JsonNode.Parse(File.ReadAllText(Shared.File($"reference/fit-{name}.json")));
        var series = CaseSeries.Read(Shared.File((string)reference["file"]),
            new ReadOptions { Region = (string)reference["region"] });
        var fit = Fit.Run(series, Plain.Settings with
        {
            Population = (double)reference["population"],
            SeasonStart = (int)reference["season_start"],
        }).Json();

        Assert.True((bool)fit["diagnostics"]["converged"]);
        foreach (var (parameter, expected) in reference["parameters"].AsObject())
            Agrees(expected, fit["parameters"][parameter]);
        var complete = fit["seasons"].AsArray().Where(season => (bool)season["complete"]).ToArray();
        Assert.Equal(reference["seasons"].AsArray().Select(season => (string)season["start"]),
            complete.Select(season => (string)season["start"]));
        foreach (var (expected, season) in reference["seasons"].AsArray().Zip(complete))
            Assert.All(["r0_annual", "r0_mean", "r0_peak"], figure => Agrees(expected[figure], season[figure]));
        Assert.Equal((double)reference["residual_autocorrelation"],
            (double)fit["checks"]["residual_autocorrelation"], 0.03);
    }

    [SharedTheory]
    [InlineData("surat", null)]
    [InlineData("ahmedabad", null)]
    [InlineData("kericho", null)]
    [InlineData("korea-vivax", null)]
    [InlineData("ethiopia-oxford", null)]
    [InlineData("mozambique-south", "Gaza")]
    [InlineData("mozambique-south", "Inhambane")]
    [InlineData("mozambique-south", "Maputo")]
    [InlineData("ecuador-eloro", "Machala")]
    public void The_default_fit_converges(string name, string? region)
    {
        var fit =
            Fit.Run(CaseSeries.Read(Shared.File($"data/series/{name}/cases.csv"), new ReadOptions { Region = region }));
        Assert.True(fit.Diagnostics is { Converged: true, MaxRhat: <= 1.01, MinEss: >= 400 }
            && fit.Diagnostics.Divergences <= 0.01 * fit.Diagnostics.Draws);
        Assert.InRange(fit.Checks.Coverage95, 0.92, 1);
        Assert.All(fit.Seasons, season => Assert.Equal(season.Complete, season.R0Annual is { Value: > 0.2 and < 3 }));
        Assert.All(fit.Seasons.Where(season => season.Cases == 0),
            season => Assert.Contains("few_cases", season.Flags));
        if (region == "Machala")
            Assert.Contains(fit.Seasons, season => season is { Complete: true, Cases: 0 });
    }

    // Medians within 0.35 standard deviations, and interval widths within 25%.
    private static void Agrees(JsonNode expected, JsonNode actual)
    {
        static double Width(JsonNode estimate) => (double)estimate["upper"] - (double)estimate["lower"];
        Assert.Equal((double)expected["estimate"], (double)actual["estimate"], 0.35 * (double)expected["sd"]);
        Near.Relative(Width(expected), Width(actual), 0.25, what: expected.GetPath());
    }
}
