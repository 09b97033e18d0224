using Lotka.Files;

namespace Lotka.Cli;

/// <summary>The file that --out names. It is checked before the work is done, and appears whole or not at all.</summary>
internal sealed class OutputFile
{
    private readonly string output, target;

    /// <param name="input">The file being read, which is never written over.</param>
    public OutputFile(string output, string input)
    {
        this.output = output;
        try
        {
            target = RealPath(output);
            if (Directory.Exists(target) || Path.EndsInDirectorySeparator(output))
                throw new InputException($"--out {output}: this is a folder. Give a file's name.");
            if (File.Exists(target) && input != "-" && target.Equals(RealPath(input), StringComparison.OrdinalIgnoreCase))
                throw new InputException($"--out {output}: this is the file being read, which is never written over. Give another name.");
            if (target.StartsWith("/dev/", StringComparison.Ordinal) && !target.StartsWith("/dev/shm/", StringComparison.Ordinal))
                throw new InputException($"--out {output}: this is a device. Give a file's name, or - for standard output.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unwritable(failure);
        }
    }

    public bool IsPage => Path.GetExtension(output).ToLowerInvariant() is ".html" or ".htm";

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
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private InputException Unwritable(Exception cause) =>
        new($"--out {output}: the file cannot be written. Check the folder, its permissions and its free space.", cause);
}
