namespace Lotka.Tests;

/// <summary>The real series and reference values, for tests that need them.</summary>
internal static class Shared
{
    /// <summary>Why tests that need the folder are skipped, or null when they run. In CI they always run.</summary>
    public static string SkipReason => Needs.Unless(Directory.Exists(File("")),
        "Needs the real series and reference values in ../shared, which are not part of this repository.");

    public static string File(string path) => Folders.Shared(path);
}

public sealed class SharedFactAttribute : SlowFactAttribute
{
    public SharedFactAttribute() => Skip = Shared.SkipReason;
}

public sealed class SharedTheoryAttribute : SlowTheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Shared.SkipReason;
}
