using System.Text.RegularExpressions;

namespace Lotka.Tests.Architecture;

/// <summary>A C# file of the repository.</summary>
/// <param name="Path">From the repository's root, with forward slashes.</param>
internal sealed partial record SourceFile(string Path, string Text)
{
    public const string Root = "(root)", Core = "src/Lotka/";

    public static SourceFile[] All { get; } =
    [
        .. from top in new[] { "src", "tests", "notebooks" }
           from file in Directory.EnumerateFiles(System.IO.Path.Combine(Folders.Repository, top), "*.cs",
               SearchOption.AllDirectories)
           let path = System.IO.Path.GetRelativePath(Folders.Repository, file).Replace('\\', '/')
           where !path.Contains("/obj/") && !path.Contains("/bin/")
           select new SourceFile(path, File.ReadAllText(file)),
    ];

    public string[] Lines => Text.Split('\n');

    public string Namespace => Regex.Match(Text, @"^namespace ([\w.]+);", RegexOptions.Multiline).Groups[1].Value;

    /// <summary>The top-level types that it declares.</summary>
    public IEnumerable<string> Types => Declaration().Matches(Text).Select(match => match.Groups[1].Value);

    public static IEnumerable<SourceFile> Under(params string[] folders) =>
        All.Where(file => folders.Any(file.Path.StartsWith));

    /// <summary>The folder of the core that a path lies in, such as Planning.</summary>
    public static string PartOf(string path) =>
        path.Replace('\\', '/').Split(Core)[^1].Split('/') is [var folder, _, ..] ? folder : Root;

    /// <summary>The lines that match, each with its place.</summary>
    public IEnumerable<string> Matching(Func<string, bool> matches) =>
        Lines.Index().Where(line => matches(line.Item)).Select(line => $"{Path}:{line.Index + 1}: {line.Item.Trim()}");

    [GeneratedRegex(@"^(?:public|internal)[a-z ]* (?:class|struct|record|interface|enum|delegate \S+) ([A-Z]\w*)",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
