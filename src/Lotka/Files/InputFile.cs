namespace Lotka.Files;

/// <summary>Opens a file, a pipe or standard input as a stream that can be read more than once.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";
    private const int MostInMemory = 16 << 20;

    /// <summary>What messages call the file.</summary>
    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    public static string Megabytes(long bytes) => $"{Wording.Count(bytes >> 20)} MB";

    /// <summary>
    /// Runs <paramref name="read"/> on the file's bytes, turning every failure of the file system into a message.
    /// </summary>
    public static T Read<T>(string path, long mostBytes, Func<Stream, T> read)
    {
        try
        {
            using var source = Open(path);
            using var stream = source.CanSeek && source.Length > 0 ? source : Spool(source, mostBytes);
            return stream.Length <= mostBytes
                ? read(stream)
                : throw new InputException(
                    $"{NameOf(path)}: the file is larger than the limit of {Megabytes(mostBytes)}. "
                    + "Check that it is the right file, or save only the part that is needed.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{NameOf(path)}: {Explain(failure)}", failure);
        }
    }

    /// <summary>Up to <paramref name="count"/> bytes from the start, leaving the stream there.</summary>
    public static byte[] Head(Stream stream, int count)
    {
        byte[] head = new byte[Math.Min(count, stream.Length)];
        stream.Position = 0;
        int read = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        Array.Resize(ref head, read);
        return head;
    }

    private static Stream Open(string path)
    {
        if (path == StandardInput)
            return Console.OpenStandardInput();
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            throw new InputException("The file's name is empty or not valid. Give the path of a file.");
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder. Give the path of a file in it.");
        // A spreadsheet program that has the file open holds it for writing.
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    // Stops just past the limit. A long stream moves to a temporary file that only this user can read.
    private static Stream Spool(Stream source, long mostBytes)
    {
        Stream copy = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read; copy.Length <= mostBytes && (read = source.Read(buffer)) > 0;)
        {
            if (copy is MemoryStream { Length: > MostInMemory } memory)
            {
                copy = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0,
                    FileOptions.DeleteOnClose);
                memory.WriteTo(copy);
            }
            copy.Write(buffer, 0, read);
        }
        copy.Position = 0;
        return copy;
    }

    private static string Explain(Exception failure) => failure switch
    {
        FileNotFoundException or DirectoryNotFoundException => "no such file. Check the name and the folder.",
        UnauthorizedAccessException => "permission to read the file is denied. Change its permissions, or read a copy.",
        _ => $"the file cannot be read ({failure.Message.TrimEnd('.')}). "
            + "Close other programs that use it, or read a copy.",
    };
}
