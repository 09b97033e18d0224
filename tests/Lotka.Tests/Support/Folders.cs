namespace Lotka.Tests;

/// <summary>
/// The repository, and the folder of real series, reference values and baselines that may stand beside it.
/// </summary>
internal static class Folders
{
    public static string Repository { get; } = FindRepository();

    public static string Shared(string path) => Path.GetFullPath(Path.Combine(Repository, "..", "shared", path));

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Inference.sln")))
            folder = folder.Parent
                ?? throw new InvalidOperationException("This program runs from within the repository.");
        return folder.FullName;
    }
}
