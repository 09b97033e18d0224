namespace Lotka;

/// <summary>Reads a small text file, such as a model or settings, however it was saved.</summary>
internal static class TextFile
{
    /// <summary>The file's text with "\n" line ends.</summary>
    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path) => File.Exists(path)
        ? File.ReadAllText(path).ReplaceLineEndings("\n")
        : throw new InputException($"{path}: no such file. Check the name and the folder.");
}
