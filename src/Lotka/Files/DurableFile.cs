using System.Collections.Concurrent;

namespace Lotka.Files;

internal static class DurableFile
{
    private static readonly ConcurrentDictionary<string, bool> Unfinished = [];

    /// <summary>Writes UTF-8 text and waits for the disk, so that a later rename cannot outrun it.</summary>
    public static void Write(string path, Action<TextWriter> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        try
        {
            using var stream = new FileStream(path, FileMode.Create, FileAccess.Write);
            using var writer = new StreamWriter(stream, bufferSize: 1 << 16);
            write(writer);
            writer.Flush();
            stream.Flush(flushToDisk: true);
        }
        catch (ArgumentOutOfRangeException tooLarge) when (tooLarge.ParamName == "value")
        {
            // That is how .NET reports a quota's or the file system's limit.
            throw new IOException($"{Path.GetFileName(path)} is larger than a file may be here.", tooLarge);
        }
    }

    /// <summary>Replaces a file with new text, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Replace(string path, string text) => Replace(path, writer => writer.Write(text));

    public static void Replace(string path, Action<TextWriter> write)
    {
        string fresh = $"{path}.{Environment.ProcessId}.partial";
        Unfinished[fresh] = true;
        try
        {
            Write(fresh, write);
            FileMoves.Replace(fresh, path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Discard(fresh);
            throw new InputException($"{path} cannot be written: {failure.Message} "
                + "Check the space and the permissions, and close any program that has it open.", failure);
        }
        finally
        {
            Unfinished.TryRemove(fresh, out _);
        }
    }

    /// <summary>
    /// Deletes what <see cref="Replace(string, string)"/> is still writing, for a process that is about to end.
    /// </summary>
    public static void Abandon()
    {
        foreach (string file in Unfinished.Keys)
            Discard(file);
    }

    private static void Discard(string file)
    {
        try
        {
            File.Delete(file);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Whatever kept it from being renamed may still hold it. That failure is the one to report.
        }
    }
}
