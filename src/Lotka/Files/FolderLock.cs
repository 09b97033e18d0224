namespace Lotka.Files;

/// <summary>
/// The operating system's lock on a file, which ends with its process. The file can be removed without a gap in safety.
/// </summary>
internal sealed class FolderLock(FileStream held) : IDisposable
{
    // Only None is exclusive on Unix; only Delete lets the holder remove the file on Windows.
    private static readonly FileShare Exclusive = OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None;

    // Windows' sharing violation, or EWOULDBLOCK, whose number is the system's own.
    private static readonly int HeldByAnother =
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Takes the lock, making its folder if need be. Null while another holds it.</summary>
    public static FolderLock? Take(string path)
    {
        for (int attempt = 0; ; attempt++)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            try
            {
                var held = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, Exclusive);
                if (new FileInfo(path) is { Exists: true } named
                    && (named.Length == held.Length || named.LinkTarget is not null))
                    return new FolderLock(held);
                held.Dispose();
            }
            catch (IOException error) when (error.HResult == HeldByAnother || File.Exists(path))
            {
                return null;
            }
            catch (IOException) when (attempt < 3)
            {
                // Its holder may have removed it, or its folder, just now.
            }
        }
    }

    /// <summary>
    /// Removes the file and ends the lock. A process that had just opened the file sees by its length that it is gone.
    /// </summary>
    public void Remove()
    {
        File.Delete(held.Name);
        // Of a length of its own, so that two removed files are not taken for the same.
        held.SetLength(held.Length + Random.Shared.Next(1, 1 << 16));
        Dispose();
    }

    public void Dispose() => held.Dispose();
}
