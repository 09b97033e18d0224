using Lotka.Data;
using Lotka.Regions;

namespace Lotka.Tests;

public class PopulationFileTests
{
    private static readonly BatchRegion[] Regions =
        [.. new[] { "Piñas", "El Guabo", "Guabo" }.Select(name => new BatchRegion(name, null, new()))];

    [Theory]
    [InlineData("district,population\nPiñas,25000\nEl Guabo,1250000\n")]
    [InlineData("Census\n\ncode;province;canton;km2;Población\n7;Oro;PINAS ;616;25.000\n"
        + "8;Oro;el guabo;606;1.250.000\n")]
    [InlineData("name\tpeople\nPiñas\t25,000\nEl Guabo\t1,250,000\nGuabo\tn/a\nTotal\t1,275,000\n")]
    [InlineData("Piñas,25000\nEl Guabo,1250000\nEl Guabo,1250000\n")]
    public void Each_region_gets_the_number_in_its_own_row(string text)
    {
        using var scratch = new Scratch();
        var file = new PopulationFile(scratch.Write("people.csv", text), new ReadOptions());
        Assert.Equal([25_000, 1_250_000, null], file.Apply(Regions).Select(region => region.Settings.Population));
        Assert.Contains(file.Notes, note => note.Contains("none for 1 region: \"Guabo\"", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("district,population\nPiñas,\"25,000\"\nGuabo,\"60,000\"\n")]
    [InlineData("district;population\nPiñas;25.000\nGuabo;60.000\n")]
    public void Round_thousands_are_not_taken_for_decimals(string text)
    {
        using var scratch = new Scratch();
        var file = new PopulationFile(scratch.Write("people.csv", text), new ReadOptions());
        Assert.Equal([25_000, null, 60_000], file.Apply(Regions).Select(region => region.Settings.Population));
    }

    [Fact]
    public void A_name_that_matches_no_region_is_reported_and_never_guessed()
    {
        using var scratch = new Scratch();
        var file = new PopulationFile(scratch.Write("people.csv", "district,population\nPiñas,25000\nEl Guab,50000\n"),
            new ReadOptions());
        Assert.Equal([25_000, null, null], file.Apply(Regions).Select(region => region.Settings.Population));
        Assert.Contains(file.Notes, note => note.Contains("were not used: \"El Guab\"", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("district,population\nPiñas,25000\nGuabo,-4\n", "line 3: \"-4\" is not a number of people")]
    [InlineData("district,population\nPiñas,25000\nEl Guabo,9\nGuabo,many\n",
        "line 4: \"many\" is not a number of people")]
    [InlineData("district,population\nPiñas,about 25000\nEl Guabo,9\nGuabo,70\n",
        "line 2: \"about 25000\" is not a number of people")]
    [InlineData("district,year,population\nPiñas,2019,25000\nPiñas,2020,26000\n",
        "already has another population, in line 2")]
    [InlineData("district,population\nLima,25000\n", "no row gives the population of a region")]
    [InlineData("district,population (thousands)\nPiñas,25\nGuabo,50\n", "no one column is clearly the population")]
    [InlineData("district,population density\nPiñas,25\nGuabo,50\n", "no one column is clearly the population")]
    [InlineData("district,households\nPiñas,25\nGuabo,50\n", "no one column is clearly the population")]
    [InlineData("district,population 2010,population 2020\nPiñas,25,30\nGuabo,50,60\n",
        "no one column is clearly the population")]
    public void A_doubtful_file_is_refused(string text, string message)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("people.csv", text);
        Assert.Contains(message,
            Assert.Throws<InputException>(() => new PopulationFile(path, new ReadOptions()).Apply(Regions)).Message);
    }
}
