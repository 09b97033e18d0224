using Lotka.Tests.Storage;

namespace Lotka.Tests;

public class ChangedRegionTests
{
    [Fact]
    public void A_region_that_was_saved_again_stays_and_an_edited_one_stops_the_batch()
    {
        using var country = new Country("A", "B");
        country.Batch();
        string data = Path.Combine(country.Out, "b", "data.csv");
        new Spreadsheet(';', "dd.MM.yyyy", 15, Quotes: false, Reverses: false).Save(data);
        Assert.Empty(country.Refitted(() => Assert.Equal(0, country.Batch().Exit)));

        File.WriteAllText(data, File.ReadAllText(data).Replace("01.08.2015;", "01.08.2015;1"));
        Assert.Empty(country.Refitted(() => country.Batch().IsRefusedWith($"{data} is not what", "2015-08-01")));
    }

    [Fact]
    public void A_region_needs_no_fingerprint_to_be_up_to_date_but_it_needs_verdicts()
    {
        using var country = new Country("A");
        country.Batch("--season-start", "8");
        File.Delete(Path.Combine(country.Out, "a", "fingerprint.json"));
        string settings = Path.Combine(country.Out, "a", "fit.toml");
        File.WriteAllText(settings, "population = 1000000000000\n" + File.ReadAllText(settings));
        Assert.Empty(country.Refitted(() => Assert.Equal(0, country.Batch("--season-start", "8").Exit)));
        string summary = Path.Combine(country.Out, "a", "summary.json");
        File.WriteAllLines(summary, File.ReadAllLines(summary).Where(line => !line.Contains("\"verdict\":")));
        Assert.Equal(["a"], country.Refitted(() => country.Batch("--season-start", "8")));
        Assert.Equal(["a"], country.Refitted(() => country.Batch("--season-start", "9")));
    }
}
