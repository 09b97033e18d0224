using System.Text.Json;
using Lotka.Files;
using Lotka.Fitting;
using static System.IO.Path;

namespace Lotka.Regions;

/// <summary>
/// The folder of a batch, which may also hold the user's own files. batch.json marks it as a batch's, and gives each
/// region its folder for good, so that a region which comes later never takes the place of another.
/// </summary>
internal sealed class BatchFolder
{
    public const string Overview = "index.html", Table = "seasons.csv", Unpooled = "_unpooled";
    private const string Manifest = "batch.json", Scratch = ".batch";

    /// <summary>Reads the folder, if there is one, and writes nothing.</summary>
    public BatchFolder(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
            throw new InputException($"{Advice.Setting("out")} \"{path}\" is not a folder. "
                + "Give a new folder, or that of an earlier batch.");
        Path = path;
        if (IsNew && Array.Find([Overview, Table, Unpooled], name => Exists(Combine(path, name))) is { } own)
            throw new InputException($"{Combine(path, own)} was not written by a batch, so it is left alone. "
                + $"Move it, or choose {Another}.");
        Folders = ReadManifest();
    }

    public string Path { get; }

    public bool IsNew => !File.Exists(Combine(Path, Manifest));

    /// <summary>Whether it was begun before there was chance or unsure rates, and neither was chosen since.</summary>
    public bool IsInFirstFormat { get; private set; }

    /// <summary>Where the lock and the cluster's jobs are kept.</summary>
    public string Work => Combine(Path, Scratch);

    /// <summary>The folder's name for each region that it has ever held.</summary>
    public Dictionary<string, string> Folders { get; private set; }

    private static string Another => $"another folder with {Advice.Setting("out")}";

    /// <summary>Names a folder for each region that has none yet. Nothing is written.</summary>
    public void Name(IEnumerable<string> regions)
    {
        var present = Directory.Exists(Path)
            ? Directory.EnumerateFileSystemEntries(Path).Select(entry => GetFileName(entry))
            : [];
        var taken = new HashSet<string>([.. Folders.Values, .. present], StringComparer.OrdinalIgnoreCase);
        foreach (string region in regions.Where(region => !Folders.ContainsKey(region)).Order(StringComparer.Ordinal))
            taken.Add(Folders[region] = FolderNames.For(region, taken.Contains));
    }

    /// <summary>The lock is the operating system's, so it ends with its process.</summary>
    public FileStream Lock()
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
                ? $"Another batch is writing to {Path}. Wait for it, or choose {Another}."
                : $"{Path} cannot be written: {failure.Message} Check the permissions, or choose {Another}.", failure);
        }
    }

    /// <summary>Under the lock. The manifest is read afresh, since another batch may have run meanwhile.</summary>
    /// <param name="settings">As they were given. A batch of format 1 stays so until they choose a posterior.</param>
    public void Record(IEnumerable<string> regions, FitSettings settings)
    {
        Folders = ReadManifest();
        Name(regions);
        ManifestJson manifest = IsInFirstFormat && !settings.ChoosesPosterior ? new(1, Folders)
            : new(FitSettings.Format, Folders, Wording.Word(settings.Dynamics), Wording.Word(settings.Rates));
        DurableFile.Replace(Combine(Path, Manifest), JsonText.Of(manifest, BatchJsonContext.Default) + "\n");
    }

    private Dictionary<string, string> ReadManifest()
    {
        string file = Combine(Path, Manifest);
        try
        {
            if (IsNew)
                return [];
            var (format, names, _, _) = JsonText.Read<ManifestJson>(TextFile.Read(file), BatchJsonContext.Default);
            IsInFirstFormat = format == 1;
            return format is >= 1 and <= FitSettings.Format && names.Values.All(FolderNames.IsSafe)
                && names.Values.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Count
                    ? names
                    : throw new JsonException();
        }
        catch (JsonException damage)
        {
            throw new InputException($"{file} is damaged, or was not written by this version of "
                + $"{Advice.Operation("batch")}, so the folder is left alone. Choose {Another}.", damage);
        }
    }
}
