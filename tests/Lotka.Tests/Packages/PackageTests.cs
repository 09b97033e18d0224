using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using Lotka.Tests.Docs;

namespace Lotka.Tests.Packages;

public class PackageTests(Installation installation) : IClassFixture<Installation>
{
    private static readonly string Version = typeof(Estimate).Assembly.GetName().Version.ToString(3);

    [InstallationFact]
    public void The_installed_tool_does_the_main_job_outside_the_checkout()
    {
        var place = installation.Place;
        Assert.Contains("Plotly", File.ReadAllText(place["fits/example/report.html"]));

        string[] job =
            ["fit", place["synthetic-limpopo-like.csv"], "--population", "6000000", "--season-start", "July", "--json"];
        var installed = JsonNode.Parse(place.Run("", place["home/.dotnet/tools/lotka"], job).Out);
        var built = Run.Lotka([.. job, "--out", place["built"]]).Json;
        Assert.Equal(9, installed["seasons"].AsArray().Count);
        Assert.Equal(built["seasons"].ToJsonString(), installed["seasons"].ToJsonString());
    }

    [InstallationFact]
    public void A_new_program_builds_against_the_packages_and_runs()
    {
        var place = installation.Place;

        // NuGet's own cache may hold an earlier package of the same version.
        place.Variables["NUGET_PACKAGES"] = place["packages"];
        Installation.Follow(place, "docs/reference/library.md");
        place.Copy("data", "my-analysis/data");
        place.Write("my-analysis/Program.cs", new Page("docs/reference/library.md").Blocks("csharp")[0]);

        Assert.Matches(@"2017/18: R0 1\.2\d \(", place.Run("my-analysis", "dotnet", "run").Out);
        Assert.Single(Directory.GetFiles(place["my-analysis"], "report.html", SearchOption.AllDirectories));
    }

    [InstallationFact]
    public void Each_package_has_its_licence_and_readme_and_each_library_its_xml_docs()
    {
        Assert.Equal(4, Directory.GetFiles(installation.Place["lotka/artifacts"]).Length);
        foreach (string id in (string[])["Lotka", "Lotka.Reports", "Lotka.Learning", "Lotka.Cli"])
        {
            using var package = Open(id);
            Assert.Contains("<license type=\"expression\">MIT</license>", Text(package, $"{id}.nuspec"));
            Assert.Contains("The Lotka contributors", Text(package, "LICENSE"));
            Assert.StartsWith("# Lotka", Text(package, "README.md"));
            if (id != "Lotka.Cli")
                Assert.Contains("<summary>", Text(package, $"lib/net10.0/{(id == "Lotka" ? "Lotka.Core" : id)}.xml"));
        }
    }

    [InstallationFact]
    public void The_tool_is_small_and_holds_no_code_precompiled_for_one_machine()
    {
        using var package = Open("Lotka.Cli");
        Assert.InRange(package.Entries.Sum(entry => entry.CompressedLength), 1e6, 12e6);
        Assert.Contains(package.Entries, entry => entry.Name == "FastTreeNative.dll");
        foreach (string name in (string[])["lotka.dll", "Lotka.Core.dll", "CsvHelper.dll"])
        {
            using var bytes = new MemoryStream();
            package.GetEntry($"tools/net10.0/any/{name}").Open().CopyTo(bytes);
            bytes.Position = 0;
            Assert.Equal(0, new PEHeaders(bytes).CorHeader.ManagedNativeHeaderDirectory.Size);
        }
    }

    private static string Text(ZipArchive package, string file) =>
        new StreamReader(package.GetEntry(file).Open()).ReadToEnd();

    private ZipArchive Open(string id) => ZipFile.OpenRead(installation.Place[$"lotka/artifacts/{id}.{Version}.nupkg"]);
}

public sealed class InstallationFactAttribute : SlowFactAttribute
{
    public InstallationFactAttribute() =>
        Skip = Needs.Unless(isPresent: false,
            "Clones, packs and installs Lotka, with git, bash and the network. To run it, set CI=true.");
}
