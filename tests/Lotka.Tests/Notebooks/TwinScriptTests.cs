namespace Lotka.Tests.Notebooks;

public class TwinScriptTests
{
    public static TheoryData<string> Names => Notebook.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void A_twin_script_holds_its_notebook(string name) =>
        Generated.Check($"notebooks/{name}.cs", TwinScript.Of(Notebook.Named(name)));

    [NotebookTheory]
    [MemberData(nameof(Names))]
    public void A_twin_script_runs_with_no_kernel(string name)
    {
        using var place = Workplace.WithExamples();
        string twin = TwinScript.Of(Notebook.Named(name));
        place.Write($"notebooks/{name}.cs", twin.Replace("#:project ..", $"#:project {Folders.Repository}"));
        place.UseBuiltLibraries();
        string output = place.Run("", "dotnet", "run", $"notebooks/{name}.cs").Out;
        Assert.DoesNotContain("warning CS", output);
        Assert.DoesNotMatch(@"(?m)^(System|Lotka)\.[\w.+`]+(\[.*\])?$", output);
        Assert.NotEmpty(Directory.GetFiles(place["artifacts/charts"], "*.svg"));
    }
}
