namespace Lotka;

/// <summary>Text as one word of a POSIX shell's command.</summary>
internal static class ShellText
{
    /// <summary>Within single quotes the shell gives no character a meaning, and a quote itself is written outside them.</summary>
    public static string Quoted(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>A path for a message's command: quoted only if it must be, and never taken for a flag.</summary>
    public static string Argument(string path) => path.StartsWith('-') ? Argument($"./{path}")
        : path.All(c => char.IsLetterOrDigit(c) || "/._-:".Contains(c) || c == Path.DirectorySeparatorChar) ? path
        : Quoted(path);
}
