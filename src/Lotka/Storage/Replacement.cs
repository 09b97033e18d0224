using Lotka.Files;

namespace Lotka.Storage;

/// <summary>
/// Puts a new fit in place of a folder by two renames. Wherever that stops, the earlier fit or the new one is whole.
/// </summary>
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
            FileMoves.Rename(folder, Earlier);
        FileMoves.Rename(Staging, folder);
        Settle();
    }

    /// <summary>
    /// Finishes or undoes a swap, wherever it stopped. Files that the user added to the earlier fit move
    /// to the new one.
    /// </summary>
    public void Settle()
    {
        if (Directory.Exists(Earlier) && !IsOccupied(folder))
        {
            if (Directory.Exists(folder))
                FileMoves.DeleteFolder(folder);
            FileMoves.Rename(Earlier, folder);
        }
        if (Directory.Exists(Earlier))
        {
            foreach (string file in FitFolder.OwnFiles.Select(own => Path.Combine(Earlier, own)).Where(File.Exists))
                FileMoves.Delete(file);
            MoveContents(Earlier, folder);
        }
        if (Directory.Exists(Staging))
            FileMoves.DeleteFolder(Staging, recursive: true);
    }

    private static void MoveContents(string source, string target)
    {
        foreach (var entry in new DirectoryInfo(source).GetFileSystemInfos())
        {
            string moved = Path.Combine(target, entry.Name);
            if (entry is DirectoryInfo { LinkTarget: null } inner
                && (Directory.Exists(moved) || !IsOccupied(inner.FullName)))
                MoveContents(inner.FullName, moved);
            else
                FileMoves.Rename(entry.FullName, Path.Exists(moved) ? moved + ".earlier" : moved);
        }
        FileMoves.DeleteFolder(source);
    }
}
