namespace Lotka.Files;

/// <summary>A file for a result. It is checked before the work is done, and appears whole or not at all.</summary>
public sealed class OutputFile
{
    private readonly string output, target;

    /// <summary>Checks the place, and writes nothing yet.</summary>
    /// <param name="output">The file's path.</param>
    /// <param name="input">The file being read, which is never written over.</param>
    /// <exception cref="InputException">The path is a folder, a device or the input.</exception>
    public OutputFile(string output, string? input = null)
    {
        this.output = output;
        try
        {
            target = RealPath(output);
            if (Directory.Exists(target) || Path.EndsInDirectorySeparator(output))
                throw new InputException($"{Named}: this is a folder. Give a file's name.");
            if (File.Exists(target) && input is not (null or "-")
                && target.Equals(RealPath(input), StringComparison.OrdinalIgnoreCase))
                throw new InputException($"{Named}: this is the file being read, which is never written over. "
                    + "Give another name.");
            if (target.StartsWith("/dev/", StringComparison.Ordinal)
                && !target.StartsWith("/dev/shm/", StringComparison.Ordinal))
                throw new InputException($"{Named}: this is a device. Give a file's name, or - for standard output.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unwritable(failure);
        }
    }

    /// <summary>Whether the name is that of an HTML page.</summary>
    public bool IsPage => Path.GetExtension(output).ToLowerInvariant() is ".html" or ".htm";

    private string Named => Advice.Setting("out", output);

    /// <summary>Deletes what is still being written, for a process that is about to end.</summary>
    public static void AbandonAll() => DurableFile.Abandon();

    /// <summary>Writes UTF-8 text, in place of any earlier file.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Write(string text) => Write(writer => writer.Write(text));

    /// <inheritdoc cref="Write(string)"/>
    public void Write(Action<TextWriter> write)
    {
        try
        {
            DurableFile.Replace(target, write);
        }
        catch (InputException failure) when (failure.InnerException is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(failure);
        }
    }

    // The path with every link in it followed.
    private static string RealPath(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
            return full;
        var entry = new FileInfo(Path.Combine(RealPath(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName
            : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private InputException Unwritable(Exception cause) =>
        new($"{Named}: the file cannot be written. Check the folder, its permissions and its free space.", cause);
}
