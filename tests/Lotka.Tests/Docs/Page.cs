using System.Text.RegularExpressions;

namespace Lotka.Tests.Docs;

/// <summary>A page of the documentation, by its path in the repository.</summary>
internal sealed partial record Page(string Name)
{
    public static IEnumerable<Page> All =>
        Directory.GetFiles(Path.Combine(Folders.Repository, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Folders.Repository, file).Replace('\\', '/'))
            .Order()
            .Prepend("data/README.md")
            .Prepend("README.md")
            .Select(name => new Page(name));

    public string Text => File.ReadAllText(Path.Combine(Folders.Repository, Name));

    /// <summary>The text outside the fenced blocks.</summary>
    public string Prose => Fence().Replace(Text, "");

    /// <summary>The fenced blocks whose opening line has exactly this label, in order.</summary>
    public string[] Blocks(string label) =>
        [.. Fence().Matches(Text).Where(block => block.Groups["label"].Value == label)
            .Select(block => block.Groups["code"].Value)];

    [GeneratedRegex(@"^ *```(?<label>[^\n]*)\n(?<code>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
