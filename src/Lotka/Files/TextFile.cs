namespace Lotka.Files;

/// <summary>Reads a small text file, such as a model or settings, however it was saved.</summary>
internal static class TextFile
{
    private const long MostBytes = 4L << 20;

    /// <summary>The file's text with "\n" line ends.</summary>
    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path, long mostBytes = MostBytes) => InputFile.Read(path, mostBytes, stream =>
    {
        using var text =
            TextDecoding.Open(stream, TextDecoding.Of(stream, InputFile.NameOf(path), chosen: null, note: _ => { }));
        return text.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    });
}
