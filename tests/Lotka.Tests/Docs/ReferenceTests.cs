using System.Text.RegularExpressions;
using Lotka.Tests.Notebooks;

namespace Lotka.Tests.Docs;

public partial class ReferenceTests
{
    public static TheoryData<string> PageNames => [.. Page.All.Select(page => page.Name)];

    [Fact]
    public void The_reference_has_every_command_and_flag()
    {
        string text = new Page("docs/reference/commands.md").Text, written = text.Split(CommandReference.Marker)[0];
        Generated.Check("docs/reference/commands.md", written + CommandReference.Text);
        Assert.All(CommandReference.Commands,
            command => Assert.Contains($"[`{command.Name}`](#{command.Name})", written));

        // The program's own help is the witness that no command or flag was passed over.
        string[] offered = Run.Lotka("unheard-of").Error.Split("Choose from ")[1].Split('.')[0]
            .Split(',', StringSplitOptions.TrimEntries);
        Assert.Subset(CommandReference.Commands.Select(command => command.Name).ToHashSet(), offered.ToHashSet());
        Assert.All(offered.SelectMany(name => Flag().Matches(Run.Lotka(name, "--help").Out)), flag =>
            Assert.Matches($"`{flag.Value}[ `]", new Page("docs/reference/commands.md").Text));
    }

    [Fact]
    public void The_readme_lists_every_page_and_every_notebook_is_described()
    {
        string readme = new Page("README.md").Text, library = new Page("docs/reference/library.md").Text;
        Assert.All(Page.All.Where(page => page.Name.StartsWith("docs/", StringComparison.Ordinal)), page =>
            Assert.Contains($"]({page.Name})", readme));
        Assert.All(Directory.GetFiles(Notebook.Folder, "*.ipynb"),
            file => Assert.Contains($"/{Path.GetFileName(file)})", library));
    }

    [Theory]
    [MemberData(nameof(PageNames))]
    public void Links_lead_to_files_and_headings(string name) =>
        Assert.All(Link().Matches(new Page(name).Prose), link => AssertResolves(link, from: name));

    [Fact]
    public void Pages_named_in_code_and_notebooks_exist()
    {
        string[] folders = ["src", "tests", "notebooks"];
        var mentions = folders
            .Select(folder => Path.Combine(Folders.Repository, folder))
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories))
            .Concat(Directory.GetFiles(Notebook.Folder, "*.ipynb"))
            .SelectMany(file => Mention().Matches(File.ReadAllText(file)))
            .ToArray();
        Assert.NotEmpty(mentions);
        Assert.All(mentions, mention => AssertResolves(mention, from: "README.md"));
    }

    // A link to a heading that a page has twice would land on the first.
    [Theory]
    [MemberData(nameof(PageNames))]
    public void No_page_has_a_heading_twice(string name) => Assert.Distinct(Anchors(new Page(name)));

    [Theory]
    [MemberData(nameof(PageNames))]
    public void Commands_stand_in_blocks_that_are_run(string name) =>
        Assert.DoesNotMatch("(?m)^(    )?(lotka|dotnet) ",
            string.Concat(new Page(name).Blocks("").Append(new Page(name).Prose)));

    private static void AssertResolves(Match link, string from)
    {
        string file = link.Groups["file"].Value;
        string target = file.Length > 0 ? Path.Combine(Path.GetDirectoryName(from), file) : from;
        Assert.True(Path.Exists(Path.Combine(Folders.Repository, target)), $"{link} leads nowhere.");
        if (link.Groups["heading"].Success)
            Assert.Contains(link.Groups["heading"].Value, Anchors(new Page(target)));
    }

    private static IEnumerable<string> Anchors(Page page) =>
        page.Prose.Split('\n').Where(line => line.StartsWith('#')).Select(Anchor);

    private static string Anchor(string heading) =>
        string.Concat(heading.TrimStart('#')
            .Trim().ToLowerInvariant().Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_'))
            .Replace(' ', '-');

    [GeneratedRegex("(?<=^ +)--[a-z][a-z0-9-]*", RegexOptions.Multiline)]
    private static partial Regex Flag();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#\s]*)(#(?<heading>[^)]*))?\)|<img src=""(?<file>[^""]+)")]
    private static partial Regex Link();

    [GeneratedRegex(@"(?<file>\bdocs/[\w/-]+\.md)(#(?<heading>[\w-]+))?")]
    private static partial Regex Mention();
}
