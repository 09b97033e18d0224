namespace Lotka.Tests.Notebooks;

public class NotebookTests
{
    public static TheoryData<string> Names => Notebook.Names;

    [NotebookTheory]
    [MemberData(nameof(Names))]
    public void A_notebook_runs_and_shows_tables_and_charts(string name)
    {
        using var place = Workplace.WithExamples();
        place.Copy(".config", ".config");
        place.Copy("notebooks", "notebooks");
        Directory.CreateSymbolicLink(place["src"], Path.Combine(Folders.Repository, "src"));
        place.Run("notebooks", "dotnet", "tool", "restore");
        var run = place.Try("notebooks", "dotnet", "repl", "--run", $"{name}.ipynb", "--exit-after-run",
            "--output-path", "../run.ipynb");
        var executed = new Notebook(place["run.ipynb"]);
        Assert.True(run.Exit == 0 && !executed.Errors.Any(), string.Join('\n', executed.Errors.Prepend(run.Error)));
        Assert.Contains(executed.Shown, markup => markup.Contains("<table>"));
        Assert.DoesNotContain(executed.Shown,
            markup => markup.Contains("dni-treeview") || markup.Contains("NOT CONVERGED"));
        Assert.NotEmpty(executed.Charts);
        Assert.All(executed.Charts, chart => Assert.Equal("svg", chart.Name.LocalName));

        if (Generated.Refresh)
            Notebook.Named(name).SaveWithOutputsOf(executed);
        Assert.Equal(executed.Charts.Length, Notebook.Named(name).Charts.Length);
    }
}

public sealed class NotebookTheoryAttribute : SlowTheoryAttribute
{
    public NotebookTheoryAttribute() =>
        Skip = Needs.Unless(Generated.Refresh,
            "Fetches dotnet-repl and takes a minute or two. To run it, set CI=true.");
}
