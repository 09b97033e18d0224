namespace Lotka.Fitting;

/// <summary>Puts a new fit in place of a folder by two renames. Wherever that stops, the earlier fit or the new one is whole.</summary>
/// <param name="beside">A folder on the same disk, for the fits in transit.</param>
internal sealed class Replacement(string folder, string beside)
{
    public string Staging => Path.Combine(beside, "new");

    private string Earlier => Path.Combine(beside, "old");

    public static bool IsOccupied(string path) =>
        File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any());

    public void Swap()
    {
        if (Directory.Exists(folder))
            Directory.Move(folder, Earlier);
        Directory.Move(Staging, folder);
        Settle();
    }

    /// <summary>Finishes or undoes a swap, wherever it stopped. Files that the user added to the earlier fit move to the new one.</summary>
    public void Settle()
    {
        if (Directory.Exists(Earlier) && !IsOccupied(folder))
        {
            if (Directory.Exists(folder))
                Directory.Delete(folder);
            Directory.Move(Earlier, folder);
        }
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
}
