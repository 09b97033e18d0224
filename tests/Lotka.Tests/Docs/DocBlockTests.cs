namespace Lotka.Tests.Docs;

/// <summary>
/// Runs each page's commands and then its C#, in a folder of the example files. PackageTests runs the "sh
/// install" blocks.
/// </summary>
public class DocBlockTests(PageProgram program) : IClassFixture<PageProgram>
{
    // The program is already built. These tests cannot run themselves, nor wait for a benchmark or a study, so those
    // must only exist.
    private const string Preamble = """
        set -euo pipefail
        dotnet() {
          case "$*" in
            "run --project src/Lotka.Cli -- "*) command dotnet run --no-build --project "$REPOSITORY/$3" "${@:4}" ;;
            "run --project tests/Lotka.Studies -- "*) grep -rqF "Study(\"$5\"" "$REPOSITORY/$3" --include='*.cs' ;;
            "run --project tests/"*) test -d "$REPOSITORY/$3" ;;
            test) ;;
            *) echo "The test of the docs does not know this command: dotnet $*" >&2; return 1 ;;
          esac
        }
        trap 'echo "Failed: $BASH_COMMAND" >&2' ERR

        """;

    public static TheoryData<string> Pages =>
        [.. Page.All.Where(page => page.Blocks("sh").Length + page.Blocks("csharp").Length > 0)
            .Select(page => page.Name)];

    [BashTheory]
    [MemberData(nameof(Pages))]
    public void The_commands_and_code_of_a_page_run(string name)
    {
        var page = new Page(name);
        using var place = Workplace.WithExamples();
        place.UseBuiltLibraries();
        place.Variables["REPOSITORY"] = Folders.Repository;
        place.PutOnPath(Path.Combine(Folders.Repository, "src", "Lotka.Cli", "bin",
            Workplace.Configuration, "net10.0"));

        string printed = place.Run("", "bash", place.Write("page.sh", Preamble + string.Concat(page.Blocks("sh")))).Out;
        if (page.Blocks("csharp").Length > 0)
            printed += place.Run("", "dotnet", program.Assembly, PageProgram.NameOf(page)).Out;

        // Draws differ from one processor to another, and the figures with them.
        string[] shown = [.. page.Blocks("text output").SelectMany(block => block.Split('\n'))
            .Where(line => line is not ("" or "…"))];
        Assert.All(shown, line => Assert.Contains(Shape(line), Shape(printed)));
    }

    private static string Shape(string text) =>
        System.Text.RegularExpressions.Regex.Replace(text, @"\s*\d[\d,.]*\s*|\s+", " ");
}

public sealed class BashTheoryAttribute : SlowTheoryAttribute
{
    public BashTheoryAttribute() =>
        Skip = Needs.Unless(!OperatingSystem.IsWindows(), "The docs' commands are written for bash.");
}
