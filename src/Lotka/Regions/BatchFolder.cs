using System.Text.Json;
using System.Text.Json.Nodes;
using Lotka.Files;
using Lotka.Storage;
using static System.IO.Path;

namespace Lotka.Regions;

/// <summary>
/// The folder of a batch, which may also hold the user's own files. batch.json marks it as a batch's, and gives each region its folder
/// for good, so that a region which comes later never takes the place of another.
/// </summary>
internal sealed class BatchFolder
{
    public const string Overview = "index.html", Table = "seasons.csv", Unpooled = "_unpooled";
    private const string Manifest = "batch.json", Scratch = ".batch";
    private const int Format = 1;

    private Dictionary<string, string> folders;

    /// <summary>Reads the folder, if there is one, and writes nothing.</summary>
    /// <exception cref="InputException">A batch would write over something that is not a batch's.</exception>
    public BatchFolder(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
            throw new InputException($"--out \"{path}\" is not a folder. Give a new folder, or that of an earlier batch.");
        Path = path;
        if (IsNew && Array.Find([Overview, Table, Unpooled], name => Exists(Combine(path, name))) is { } own)
            throw new InputException($"{Combine(path, own)} was not written by a batch, so it is left alone. "
                + "Move it, or choose another folder with --out.");
        folders = ReadManifest();
    }

    public string Path { get; }

    public bool IsNew => !File.Exists(Combine(Path, Manifest));

    /// <summary>Where the lock and the cluster's jobs are kept.</summary>
    public string Work => Combine(Path, Scratch);

    /// <summary>The folder's name for each region that it has ever held.</summary>
    public IReadOnlyDictionary<string, string> Folders => folders;

    /// <summary>Names a folder for each region that has none yet. Nothing is written.</summary>
    public void Name(IEnumerable<string> regions)
    {
        var present = Directory.Exists(Path) ? Directory.EnumerateFileSystemEntries(Path).Select(entry => GetFileName(entry)) : [];
        var taken = new HashSet<string>([.. folders.Values, .. present], StringComparer.OrdinalIgnoreCase);
        foreach (string region in regions.Where(region => !folders.ContainsKey(region)).Order(StringComparer.Ordinal))
            taken.Add(folders[region] = FolderNames.For(region, taken.Contains));
    }

    /// <summary>Takes the folder for this process, until the result is disposed, and records the regions' folders.</summary>
    /// <exception cref="InputException">
    /// Another batch has it, it cannot be written, or a region's input was edited.
    /// </exception>
    public IDisposable Claim(IEnumerable<string> regions)
    {
        var held = Lock();
        try
        {
            folders = ReadManifest();
            Name(regions);
            RefuseEdits(regions);
            var names = new JsonObject(folders.Select(pair => KeyValuePair.Create<string, JsonNode?>(pair.Key, pair.Value)));
            DurableFile.Replace(Combine(Path, Manifest), JsonText.Of(new JsonObject { ["format"] = Format, ["folders"] = names }) + "\n");
            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    // Fitting such a region again would silently undo the edit. One that has lost a file is simply fitted again.
    private void RefuseEdits(IEnumerable<string> regions)
    {
        static bool IsWhole(string fit) =>
            new[] { Fingerprint.FileName, FitFolder.Settings, FitFolder.ModelFile, FitFolder.DataFile }
                .All(file => new FileInfo(Combine(fit, file)) is { Exists: true, Length: > 0 });
        var fits = regions.SelectMany(region =>
            new[] { Path, Combine(Path, Unpooled) }.Select(root => Combine(root, folders[region])));
        foreach (string fit in fits.Where(IsWhole))
        {
            try
            {
                new SavedFit(fit).CheckInputs();
            }
            catch (InputException edit)
            {
                throw new InputException(
                    $"{edit.Message}\nTo have the batch fit this region again from the case file, move {fit} away.",
                    edit);
            }
        }
    }

    // The lock is the operating system's, so it ends with its process.
    private FileStream Lock()
    {
        string file = Combine(Work, "lock");
        try
        {
            Directory.CreateDirectory(Work);
            return new FileStream(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(failure is IOException && File.Exists(file)
                ? $"Another batch is writing to {Path}. Wait for it, or choose another folder with --out."
                : $"{Path} cannot be written: {failure.Message} Check the permissions, or choose another folder with --out.", failure);
        }
    }

    private Dictionary<string, string> ReadManifest()
    {
        string file = Combine(Path, Manifest);
        try
        {
            if (IsNew)
                return [];
            var json = JsonNode.Parse(TextFile.Read(file));
            var names = json?["folders"]?.AsObject().ToDictionary(pair => pair.Key, pair => (string?)pair.Value ?? "");
            return (int?)json?["format"] == Format && names is not null && names.Values.All(FolderNames.IsSafe)
                && names.Values.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Count
                    ? names
                    : throw new FormatException();
        }
        catch (Exception damage) when (damage is JsonException or FormatException or InvalidOperationException or ArgumentException)
        {
            throw new InputException($"{file} is damaged, or was not written by this version of lotka batch, so the folder is left alone. "
                + "Choose another folder with --out.", damage);
        }
    }
}
