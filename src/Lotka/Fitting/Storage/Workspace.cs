namespace Lotka.Fitting;

/// <summary>
/// The place beside a fit folder where its fit is in progress. The folder appears whole or not at all, and an earlier
/// fit stays until the new one is complete. The lock is the operating system's, so it ends with its process.
/// </summary>
internal sealed class Workspace : IDisposable
{
    public const string Suffix = ".partial";

    private readonly string shown, folder, beside;
    private readonly List<string> madeParents = [];
    private FileStream? held;

    private Workspace(string path)
    {
        shown = path;
        var given = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        folder = (given.LinkTarget is null ? given : given.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
        beside = folder + Suffix;
    }

    private string Lock => Path.Combine(beside, "lock");

    private string Staging => Path.Combine(beside, "new");

    private string Earlier => Path.Combine(beside, "old");

    /// <param name="inputs">The fit's input files, which are kept beside the lock.</param>
    /// <exception cref="InputException">The folder holds something else, is in use, or cannot be written.</exception>
    public static Workspace Claim(string path, Func<IReadOnlyList<FitInput>> inputs)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("The folder for the results has no name. Give one with --out.");
        var workspace = new Workspace(path);
        try
        {
            workspace.Guarded(() => workspace.Take(inputs()));
            return workspace;
        }
        catch
        {
            workspace.Dispose();
            throw;
        }
    }

    /// <summary>Has the files written into a fresh folder, and then puts that in place.</summary>
    public void Publish(Action<string> writeInto) => Guarded(() =>
    {
        Directory.CreateDirectory(Staging);
        writeInto(Staging);
        RefuseForeign();
        if (Directory.Exists(folder))
            Directory.Move(folder, Earlier);
        Directory.Move(Staging, folder);
        Settle();
    });

    public void Dispose()
    {
        try
        {
            if (held is not null)
            {
                Settle();
                foreach (string input in FitInputs.Names)
                    File.Delete(Path.Combine(beside, input));
                held.Dispose();
                File.Delete(Lock);
                Directory.Delete(beside);
            }
            foreach (string parent in madeParents.Where(parent => !Directory.EnumerateFileSystemEntries(parent).Any()))
                Directory.Delete(parent);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // What is left is cleared by the next fit into this folder.
            held?.Dispose();
        }
        held = null;
    }

    private static bool IsOccupied(string path) =>
        File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any());

    private void Take(IReadOnlyList<FitInput> inputs)
    {
        RefuseForeign();
        if (IsOccupied(beside) && !File.Exists(Lock))
            throw new InputException($"{shown}{Suffix} is in the way, and is not a fit in progress. "
                + "Move it, or choose another folder with --out.");
        for (string? parent = Path.GetDirectoryName(folder); parent is not null
            && !Path.Exists(parent); parent = Path.GetDirectoryName(parent))
            madeParents.Add(parent);
        Directory.CreateDirectory(beside);
        try
        {
            held = new FileStream(Lock, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException busy) when (File.Exists(Lock))
        {
            throw new InputException($"Another fit is writing to {shown}. Wait for it, or choose another folder with --out.", busy);
        }
        Settle();
        foreach (var input in inputs)
            DurableFile.Write(Path.Combine(beside, input.Name), writer => writer.Write(input.Text));
    }

    private void RefuseForeign()
    {
        if (IsOccupied(folder) && !FitFolder.HoldsFit(folder))
            throw new InputException($"{shown} exists and is not a fit's folder, so it is left alone. "
                + "Choose a new or empty folder with --out.");
    }

    // Finishes or undoes a replacement, wherever it stopped. Files that the user added to the earlier fit move to the new one.
    private void Settle()
    {
        if (Directory.Exists(Earlier) && !Directory.Exists(folder))
            Directory.Move(Earlier, folder);
        if (Directory.Exists(Earlier))
        {
            foreach (string file in FitFolder.OwnFiles.Select(own => Path.Combine(Earlier, own)).Where(File.Exists))
                File.Delete(file);
            MoveContents(Earlier, folder);
        }
        if (Directory.Exists(Staging))
            Directory.Delete(Staging, recursive: true);
    }

    private static void MoveContents(string source, string target)
    {
        foreach (var entry in new DirectoryInfo(source).GetFileSystemInfos())
        {
            string moved = Path.Combine(target, entry.Name);
            if (entry is DirectoryInfo { LinkTarget: null } inner && (Directory.Exists(moved) || !IsOccupied(inner.FullName)))
                MoveContents(inner.FullName, moved);
            else
                Directory.Move(entry.FullName, Path.Exists(moved) ? moved + ".earlier" : moved);
        }
        Directory.Delete(source);
    }

    private void Guarded(Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{shown} cannot be written: "
                + $"{failure.Message} Check the space and the permissions, or choose another folder with --out.", failure);
        }
    }
}
