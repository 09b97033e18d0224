using CsCheck;
using Lotka.Data;
using Lotka.Regions;
using Lotka.Storage;

namespace Lotka.Tests;

public class RegionNameTests
{
    private static readonly string[] Awkward =
    [
        "../../up", "a/b\\c", "..", "It's \"here\"", "$(touch owned)", "Piñas", "Pinas", "North", "NORTH", "=1+1",
        "<img src=x onerror=alert(1)>", "index.html", "CON", "ሐረር", new('x', 300),
    ];

    [BrowserFact]
    public async Task Awkward_names_get_folders_of_their_own_and_show_as_text()
    {
        using var country = new Country(Awkward);
        var folders = Country.Field(country.Batch("--season-start", "7"), "folder");
        Assert.Equal(Awkward, folders.Keys);
        Assert.Equal(["cases.csv", "out"],
            Directory.GetFileSystemEntries(country.Scratch.Folder).Select(Path.GetFileName).Order());
        Assert.All(folders,
            pair => Assert.Equal(pair.Key, FitFolder.Open(Path.Combine(country.Out, pair.Value)).Series.Region));

        string[] cells = [.. BatchTests.Rows(Path.Combine(country.Out, "seasons.csv"))
            .Select(row => row["region"]).Distinct()];
        Assert.Equal(Awkward, cells.Select(CsvText.Unguarded));
        Assert.Contains("'=1+1", cells);

        await using var tab = await Browser.Open(Path.Combine(country.Out, "index.html"), phone: true);
        string text = (await tab.Read()).Text;
        Assert.All(Awkward, name => Assert.Contains(name, text));
        await tab.Page.FillAsync("#find", "pinas");
        var shown = tab.Page.Locator(".heatmap tbody tr:visible a");
        Assert.Equal(["Pinas", "Piñas"], (await shown.AllInnerTextsAsync()).Order(StringComparer.Ordinal));

        string link = await shown.Filter(new() { HasText = "Piñas" }).GetAttributeAsync("href");
        var report = await Browser.Check(Path.Combine(country.Out, Uri.UnescapeDataString(link)));
        Assert.Contains("Piñas", report.Text);
        Assert.NotEmpty(report.Charts);
    }

    [Fact]
    public void Any_names_get_safe_distinct_folders_that_later_names_do_not_disturb()
    {
        string[] pieces =
        [
            "a", "A", "é", "e\u0301", "σ", "ς", "ß", "日", "😀", ".", "/", "\\", " ", "-", "_", ":", "\0",
            "con", "COM1", "nul", "batch.json", ".partial", "_unpooled", new string('語', 100),
        ];
        var names = Gen.Int[0, pieces.Length - 1].Array[0, 3]
            .Select(at => string.Concat(at.Select(index => pieces[index]))).Array[1, 25];
        Gen.Select(names, names).Seeded().Sample((first, later) =>
        {
            var folder = new BatchFolder("no such folder");
            folder.Name(first);
            var before = folder.Folders.ToDictionary();
            folder.Name([.. later, .. first]);

            Assert.All(before, pair => Assert.Equal(pair.Value, folder.Folders[pair.Key]));
            Assert.Equal(first.Union(later).Count(),
                folder.Folders.Values.Select(name => name.ToUpperInvariant()).Distinct().Count());
            Assert.All(folder.Folders.Values, name =>
            {
                Assert.Matches(@"^[^./\\:_ \0-][^./\\:_ \0]*$", name);
                Assert.DoesNotMatch("(?i)^(con|nul|com1)$", name);
                Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(name + Workspace.Suffix), 1, 143);
                Assert.True(FolderNames.IsSafe(name));
            });
        }, iter: 300, threads: 1);
    }
}
