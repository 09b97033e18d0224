using System.Text.Json.Nodes;
using Lotka.Data;

namespace Lotka.Tests;

/// <summary>A synthetic case file of small regions, and batches of it, in a temporary folder.</summary>
internal sealed class Country : IDisposable
{
    private static readonly Lazy<CaseSeries> Shape = new(() => Examples.Recipe(years: 2).Generate());

    public Country(params string[] regions) => Array.ForEach(regions, Add);

    public Scratch Scratch { get; } = new();

    /// <summary>Each region's monthly counts, from July 2015.</summary>
    public Dictionary<string, long?[]> Counts { get; } = [];

    /// <summary>The flags that choose each batch's posterior.</summary>
    public string[] Posterior { get; init; } = Plain.Flags;

    public string Out => Scratch["out"];

    // Each region has a rhythm of its own, so that none is the sum of others.
    public void Add(string region) => Counts[region] = [.. Shape.Value.Observations.Select((one, month) =>
        one.Cases / (3 + Counts.Count) + month % (2 + Counts.Count))];

    public static string Row(string region, int month, long? cases) =>
        $"{Wording.Date(new DateOnly(2015, 7, 1).AddMonths(month))},{CsvText.Cell(region)},{cases}\n";

    public string Write(string name = "cases.csv") => Scratch.Write(name, "date,district,cases\n" + string.Concat(
        Counts.SelectMany(region => region.Value.Select((cases, month) => Row(region.Key, month, cases)))));

    /// <summary>The arguments of a quick batch of the file as it was last written.</summary>
    public string[] Arguments(string folder, params string[] more) =>
        ["batch", Scratch["cases.csv"], "--out", folder, .. Posterior,
            "--json", .. more.Contains("--method") ? more : ["--method", "laplace", .. more]];

    public Run Batch(params string[] more)
    {
        Write();
        return Run.Lotka(Arguments(Out, more));
    }

    public static Dictionary<string, string> Field(Run run, string name) =>
        run.Json["regions"].AsArray().ToDictionary(region => (string)region["region"], region => (string)region[name]);

    /// <summary>The text of every file of the results, but for the time that each fit took.</summary>
    public static SortedDictionary<string, string> Contents(string folder) => new(
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(folder, file))
            .Where(file => !file.StartsWith(".batch", StringComparison.Ordinal))
            .ToDictionary(file => file, file => Timeless(Path.Combine(folder, file))), StringComparer.Ordinal);

    /// <summary>The folders whose fit <paramref name="action"/> made anew.</summary>
    public string[] Refitted(Action action)
    {
        var longAgo = new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        string[] Summaries() => Directory.GetFiles(Out, "summary.json", SearchOption.AllDirectories);
        Array.ForEach(Summaries(), file => File.SetLastWriteTimeUtc(file, longAgo));
        action();
        return [.. Summaries().Where(file => File.GetLastWriteTimeUtc(file) != longAgo)
            .Select(file => Path.GetRelativePath(Out, Path.GetDirectoryName(file))).Order(StringComparer.Ordinal)];
    }

    public void Dispose() => Scratch.Dispose();

    private static string Timeless(string file)
    {
        if (Path.GetFileName(file) != "summary.json")
            return File.ReadAllText(file);
        var summary = JsonNode.Parse(File.ReadAllText(file)).AsObject();
        summary.Remove("timing");
        return summary.ToJsonString();
    }
}
