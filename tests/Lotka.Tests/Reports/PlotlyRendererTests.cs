using System.Text.Json.Nodes;
using Lotka.Reports;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;

namespace Lotka.Tests.Reports;

public class PlotlyRendererTests
{
    [Theory]
    [InlineData(new[] { 0.123456789, 2.0 }, "[0.12346,2]")]
    [InlineData(new[] { 1234567.0 }, "[1234567]")]
    [InlineData(new[] { 1234567.0, 1234599 }, "[1234567,1234599]")]
    [InlineData(new[] { 1.0000001, 1.0000002 }, "[1.0000001,1.0000002]")]
    [InlineData(new[] { 1, double.NaN, double.PositiveInfinity }, "[1,null,null]")]
    public void Rounding_keeps_counts_whole_and_close_numbers_apart(double[] y, string expected)
    {
        var figure = Figure(new Chart("", "").Line("", Enumerable.Range(0, y.Length), y));

        Assert.Equal(expected, figure["data"][0]["y"].ToJsonString());
    }

    [Fact]
    public void A_band_is_not_filled_across_a_gap()
    {
        var trace = Figure(new Chart("", "").Band("", [1, 2, 3, 4], [1, 2, double.NaN, 4], [5, 6, 7, 8]))["data"][0];

        Assert.Equal("[1,2,2,1,1,4,4,4]", trace["x"].ToJsonString());
        Assert.Equal("[1,2,6,5,null,4,8,null]", trace["y"].ToJsonString());
    }

    [Fact]
    public void A_sideways_chart_turns_its_values_whiskers_and_threshold()
    {
        Layer[] layers = [Layer.Intervals("", new[] { "nets" }, [new(2, 1.5, 4)], Palette.Blue), Layer.Threshold()];
        var figure = Figure(new Chart("Forest", "", "R0", layers) { IsSideways = true });
        var (trace, threshold) = (figure["data"][0], figure["layout"]["shapes"][0]);

        Assert.Equal(("nets", 2), ((string)trace["y"][0], (double)trace["x"][0]));
        Assert.Equal((0.5, 2), ((double)trace["error_x"]["arrayminus"][0], (double)trace["error_x"]["array"][0]));
        Assert.Equal(("y+text", "2.00 (1.50 to 4.00)"), ((string)trace["hoverinfo"], (string)trace["text"][0]));
        Assert.Equal(("x", 1, 1), ((string)threshold["xref"], (double)threshold["x0"], (double)threshold["x1"]));
        Assert.Equal("R0", (string)figure["layout"]["xaxis"]["title"]["text"]);
    }

    private static JsonNode Figure(Chart chart) => JsonNode.Parse(new PlotlyRenderer(chart).Json());
}
