using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Lotka.Tests.Notebooks;

/// <summary>An .ipynb file.</summary>
internal sealed class Notebook(string path)
{
    private readonly JsonNode document = JsonNode.Parse(File.ReadAllText(path));

    public static string Folder => Path.Combine(Folders.Repository, "notebooks");

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Folder, "*.ipynb").Select(Path.GetFileNameWithoutExtension).Order()];

    public string Name => Path.GetFileNameWithoutExtension(path);

    public IEnumerable<Cell> Cells =>
        document["cells"].AsArray()
            .Select(cell => new Cell((string)cell["cell_type"] == "code", Text(cell["source"]).TrimEnd()));

    public IEnumerable<string> Errors =>
        Outputs.Where(output => output["evalue"] is not null).Select(output => (string)output["evalue"]);

    /// <summary>The HTML of each output.</summary>
    public string[] Shown =>
        [.. Outputs.Select(output => output["data"]?["text/html"]).OfType<JsonNode>().Select(Text)];

    public XElement[] Charts =>
    [
        .. Shown.SelectMany(markup => markup.Split("data:image/svg+xml;base64,").Skip(1))
            .Select(rest => XElement.Load(new MemoryStream(Convert.FromBase64String(rest.Split('"')[0])))),
    ];

    private IEnumerable<JsonNode> Outputs =>
        document["cells"].AsArray().SelectMany(cell => cell["outputs"]?.AsArray() ?? []);

    public static Notebook Named(string name) => new(Path.Combine(Folder, name + ".ipynb"));

    /// <summary>Saves this notebook with the outputs of a run, and without the run's time stamps.</summary>
    public void SaveWithOutputsOf(Notebook executed)
    {
        foreach (var (cell, run) in document["cells"].AsArray().Zip(executed.document["cells"].AsArray()))
        {
            if (run["outputs"] is { } outputs)
                cell["outputs"] = outputs.DeepClone();
        }
        var style = new JsonSerializerOptions
        {
            WriteIndented = true,
            IndentSize = 1,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        File.WriteAllText(path, document.ToJsonString(style) + "\n");
    }

    private static string Text(JsonNode text) =>
        text is JsonArray lines ? string.Concat(lines.Select(line => (string)line)) : (string)text;

    internal sealed record Cell(bool IsCode, string Source);
}
