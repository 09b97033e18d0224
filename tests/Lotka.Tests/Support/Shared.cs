namespace Lotka.Tests;

/// <summary>The repository, and the folder of real series and reference values that may stand beside it.</summary>
internal static class Shared
{
    public static string Repository { get; } = FindRepository();

    /// <summary>Why tests that need the folder are skipped, or null when they run. In CI they always run.</summary>
    public static string SkipReason =>
        Directory.Exists(File("")) || Environment.GetEnvironmentVariable("CI") == "true"
            ? null
            : "Needs the real series and reference values in ../shared, which are not part of this repository.";

    public static string File(string path) => Path.GetFullPath(Path.Combine(Repository, "..", "shared", path));

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "Inference.sln")))
            folder = folder.Parent;
        return folder.FullName;
    }
}

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Shared.SkipReason;
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Shared.SkipReason;
}
