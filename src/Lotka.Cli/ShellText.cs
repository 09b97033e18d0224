namespace Lotka.Cli;

/// <summary>Text as one word of a command that the user can paste into the shell of the platform.</summary>
internal static class ShellText
{
    // Git Bash and MSYS2 are POSIX shells on Windows, and say so with this variable.
    private static readonly bool OnWindows =
        OperatingSystem.IsWindows() && Environment.GetEnvironmentVariable("MSYSTEM") is null;

    /// <summary>For a POSIX shell, on any platform. It gives no character within single quotes a meaning.</summary>
    public static string Quoted(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>
    /// A path or a value for a message's command: quoted only if it must be, and never taken for a flag.
    /// </summary>
    public static string Argument(string path) => Word(path.StartsWith('-') ? $"./{path}" : path);

    /// <summary>Any word of a command, a flag too.</summary>
    public static string Word(string word) => Word(word, OnWindows);

    public static string Word(string word, bool windows)
    {
        bool IsPlain(char c) => char.IsLetterOrDigit(c) || "/._-:=".Contains(c) || (windows && c == '\\');
        return word is [not '=', ..] && word.All(IsPlain) ? word : windows ? ForWindows(word) : Quoted(word);
    }

    // Double quotes serve both PowerShell and cmd. PowerShell acts on $ and ` within them, and takes curly quotes for
    // straight ones; only its own single quotes stop that.
    private static string ForWindows(string word)
    {
        if (word.Any("$`“”„\r\n".Contains) || word.Contains("\\\"", StringComparison.Ordinal))
            return $"'{string.Concat(word.Select(c => new string(c, "'‘’‚‛".Contains(c) ? 2 : 1)))}'";

        // A program would read a last backslash as escaping the closing quote, so it is doubled.
        string inner = word.TrimEnd('\\');
        string closing = new('\\', 2 * (word.Length - inner.Length));
        return $"\"{inner.Replace("\"", "\"\"", StringComparison.Ordinal)}{closing}\"";
    }
}
