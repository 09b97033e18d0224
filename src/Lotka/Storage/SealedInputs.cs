using System.Globalization;
using Lotka.Files;
using Lotka.Numerics;

namespace Lotka.Storage;

/// <summary>
/// The input files of a fit in progress. fit.toml is written last and removed first, and ends with a checksum of them
/// all, so a fit can never resume from half of its inputs, or from damaged ones.
/// </summary>
internal sealed class SealedInputs(string folder)
{
    public string SettingsPath => Path.Combine(folder, FitFolder.Settings);

    public bool Exist => File.Exists(SettingsPath);

    private string Unfinished => SettingsPath + ".new";

    /// <summary>A line that tells these inputs from any others.</summary>
    public static string Seal(IEnumerable<StoredInput> inputs)
    {
        uint sum = inputs.OrderBy(input => input.Name, StringComparer.Ordinal)
            .Aggregate(0u, (earlier, input) => Checksum.Of($"{input.Name}\n{input.Text}", earlier));
        return $"# Checksum of the inputs: {sum.ToString("x8", CultureInfo.InvariantCulture)}\n";
    }

    /// <summary>Null when they are missing or have changed.</summary>
    public IReadOnlyList<StoredInput>? Read()
    {
        string settings = Exist ? File.ReadAllText(SettingsPath) : "";
        int end = Math.Max(0, settings.Length - Seal([]).Length);
        StoredInput[] inputs = [.. StoredInputs.Names.Where(name => File.Exists(Path.Combine(folder, name)))
            .Select(name => new StoredInput(name,
                name == FitFolder.Settings ? settings[..end] : File.ReadAllText(Path.Combine(folder, name))))];
        return Seal(inputs) == settings[end..] ? inputs : null;
    }

    public void Write(IReadOnlyList<StoredInput> inputs)
    {
        Delete();
        foreach (var (name, text) in inputs)
        {
            bool seals = name == FitFolder.Settings;
            DurableFile.Write(seals ? Unfinished : Path.Combine(folder, name),
                writer => writer.Write(seals ? text + Seal(inputs) : text));
        }
        FileMoves.Rename(Unfinished, SettingsPath);
    }

    public void Delete()
    {
        foreach (string path in (string[])[SettingsPath, Unfinished,
            .. StoredInputs.Names.Select(name => Path.Combine(folder, name))])
            FileMoves.Delete(path);
    }
}
