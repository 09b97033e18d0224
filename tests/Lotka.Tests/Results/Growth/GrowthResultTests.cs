using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Reports;

namespace Lotka.Tests.Results;

public class GrowthResultTests
{
    private static readonly CaseSeries Doubling = new(PeriodKind.Month, new(2020, 1, 1), [10, 20, 40, 80, 160, 320]);
    private static readonly GrowthSettings Whole = new() { Window = new(new(2020, 1, 1), new(2020, 6, 30)) };

    [Fact]
    public void The_library_gives_the_figures_that_the_command_prints()
    {
        var result = Growth.Run(CaseSeries.Read(Examples.Limpopo), new() { SeasonStart = 7, Seed = 3 },
            new() { Threads = 1 });
        var printed = Run.Lotka("r0", Examples.Limpopo, "--season-start", "July", "--seed", "3", "--json").Json;
        Assert.True(JsonNode.DeepEquals(printed, JsonNode.Parse(result.ToJson())));
        Assert.Equal(
            printed["seasons"].AsArray().Select(season => (double?)season["r0_growth_with_assumptions"]?["upper"]),
            result.Seasons.Select(season => season.R0GrowthWithAssumptions?.Upper));
    }

    [Fact]
    public void A_window_has_the_r0_of_its_growth_rate()
    {
        var rise = Assert.Single(Growth.Run(Doubling, Whole).Seasons);
        Assert.InRange(rise.DoublingDays.Value, 30, 31);
        Assert.Equal(rise.R0Growth.Value, Growth.AtRate(rise.Lambda.Value).R0);
    }

    [Fact]
    public void Settings_that_do_nothing_are_noted_by_their_properties()
    {
        var result =
            Growth.Run(Doubling, Whole with { SeasonStart = 3, Set = new Dictionary<string, double> { ["m"] = 2 } });
        Assert.Equal(
            ["m in `Set` has no effect: the growth rate gives the level of transmission.",
                "`SeasonStart` has no effect: `Window` gives the one rise."],
            result.Notes);
        Assert.Contains("for annual R0, use `FitJob.Run`", result.ToString());
    }

    [Fact]
    public void A_page_shows_a_command_only_when_it_is_given_one()
    {
        var result = Growth.Run(Doubling, Whole);
        Assert.DoesNotContain("To repeat this", result.ToHtml());
        Assert.Contains("make the page", result.ToHtml("make the page"));
    }

    [Fact]
    public void Refusals_name_no_flag()
    {
        static string Refusal(Action call) => Assert.Throws<InputException>(call).Message;
        Assert.Contains("(`Cases`)", Refusal(() => Growth.Run(Doubling.WithCounts([0, 0, 0]))));
        Assert.StartsWith("`SeasonStart`: 13", Refusal(() => Growth.Run(Doubling, new() { SeasonStart = 13 })));
        Assert.Matches("^`lambda: -1` is outside .* with `Set`", Refusal(() => Growth.AtRate(-1)));
    }

    [Fact]
    public void It_can_be_cancelled_under_way()
    {
        using var stop = new CancellationTokenSource();
        var context = new RunContext { Cancellation = stop.Token, Progress = _ => stop.Cancel() };
        Assert.Throws<OperationCanceledException>(() => Growth.Run(Doubling, Whole, context));
    }
}
