using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using Lotka.Reports;

namespace Lotka.Tests.Notebooks;

public class ChartTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_point_is_drawn_at_the_ticks_that_name_it(bool onLogScale)
    {
        var chart = new Chart("", "")
            .Points("", [new DateOnly(2015, 3, 1), new(2018, 1, 1), new(2020, 9, 1)], [30, 200, 900]);
        var picture = XElement.Parse((onLogScale ? chart.OnLogScale() : chart).ToSvg());
        double[] Label(string text) =>
            Numbers(picture.Elements().Single(element => element.Value == text).Attribute("transform").Value);
        double[] dots = Numbers(Paths(picture)[^1]);

        // Each dot is "M x,y h0", and a label's baseline is 4 below its tick.
        Assert.Equal(Label("2018")[0], dots[3], 0.11);
        Assert.Equal(Label("200")[1] - 4, dots[4], 0.11);
    }

    [Fact]
    public void A_gap_breaks_a_line_and_names_stay_text()
    {
        const string Name = "</text><script>x & y";
        var picture = XElement.Parse(new Chart(Name, "").Line("", [1, 2, 3, 4, 5], [1, 2, double.NaN, 4, 5]).ToSvg());

        Assert.Equal(2, Paths(picture)[^1].Count(step => step == 'M'));
        Assert.Contains(picture.Elements(), element => element.Value == Name);
    }

    [Fact]
    public void Any_numbers_stay_inside_the_picture()
    {
        double[] odd = [0, 1, double.NaN, double.PositiveInfinity];
        var number =
            Gen.OneOf(Gen.Double[-1e15, 1e15], Gen.Double[-1e-9, 1e-9], Gen.Int[0, 3].Select(pick => odd[pick]));
        Gen.Select(number.Array[0, 6], Gen.Bool).Seeded().Sample((values, onLogScale) =>
        {
            var chart = new Chart("x", "y").Line("line", values, values.Reverse()).Bars("bars", values, values)
                .Threshold(1).Band("band", values, values, values.Reverse());
            var picture = XElement.Parse((onLogScale ? chart.OnLogScale() : chart).ToSvg());
            Assert.All(Paths(picture), path => Assert.DoesNotMatch("NaN|Infinity|∞", path));
            Assert.All(Paths(picture).SelectMany(path => Numbers(path.Replace("h-24", ""))),
                place => Assert.InRange(place, 0, 720));
        }, iter: 300, threads: 1);
    }

    [Fact]
    public void Lists_that_do_not_match_are_refused()
    {
        var chart = new Chart("", "").Line("first", [1, 2], [1, 2]);

        Assert.Contains("2 and 3 values",
            Assert.Throws<InputException>(() => chart.Line("long", [1, 2], [1, 2, 3])).Message);
        Assert.Contains("another kind", Assert.Throws<InputException>(() => chart.Bars("names", ["a"], [1])).Message);
        Assert.Contains(".svg", Assert.Throws<InputException>(() => chart.Save("cases.csv")).Message);
    }

    private static string[] Paths(XElement picture) =>
        [.. picture.Elements().Attributes("d").Select(path => path.Value)];

    private static double[] Numbers(string text) =>
        [.. Regex.Matches(text, @"-?[\d.]+").Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];
}
