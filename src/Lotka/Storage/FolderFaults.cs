using System.Text.Json;

namespace Lotka.Storage;

/// <summary>Messages that name the wrong file of a fit's folder. Their advice leaves that folder as it is.</summary>
internal sealed class FolderFaults(string folder)
{
    private readonly string whole = Path.GetFullPath(Path.Combine(folder, "."));

    // Draws are read late, when the current directory may be another.
    public string this[string file] =>
        Path.Combine(Path.GetFullPath(Path.Combine(folder, ".")) == whole ? folder : whole, file);

    private string Refit
    {
        get
        {
            string stem = Path.TrimEndingDirectorySeparator(folder);
            stem = Path.GetFileName(stem) is "." or ".." ? Path.GetFullPath(stem) : stem;
            string fresh = Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{stem}-{Wording.Exact(number)}")
                .First(path => !Path.Exists(path));
            return Advice.Operation("fit", this[FitFolder.Settings], fresh);
        }
    }

    /// <summary>An input is not what the fit was made from. Several are named where nothing tells which.</summary>
    public InputException Changed(string what, params string[] files) => new(
        $"{string.Join(" or ", files.Select(file => this[file]))} is not what the fit was made from: {what}. "
        + "Undo that" + (File.Exists(this[Fingerprint.FileName]) ? $"; {Fingerprint.FileName} has the original" : "")
        + $". If the change is meant, fit it into a new folder: {Refit}");

    /// <summary>A result is not what the fit wrote.</summary>
    public InputException Damaged(string what, string file) =>
        new($"{this[file]} is damaged: {what}. Restore it from a copy, or repeat the fit in a new folder: {Refit}");

    /// <summary>Runs a reader of one file, and lays its failure to that file.</summary>
    public T Reading<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (IsOfContent(fault))
        {
            string what = fault is JsonException { LineNumber: { } line, Path: var path }
                ? $"at line {line + 1} ({path}), a value is missing or of the wrong kind"
                : fault.Message.TrimEnd('.');
            throw StoredInputs.Names.Contains(file) ? Changed(what, file) : Damaged(what, file);
        }
    }

    /// <inheritdoc cref="Reading"/>
    public void Checking(string file, Action check) => Reading(file, () =>
    {
        check();
        return true;
    });

    public static bool IsOfContent(Exception fault) =>
        fault is JsonException or FormatException or InvalidOperationException or ArgumentException;
}
