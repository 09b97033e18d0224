namespace Lotka.Tests;

/// <summary>Files of the repository that are made from others, and that a test keeps from drifting.</summary>
internal static class Generated
{
    /// <summary>Whether the tests are to write such files anew.</summary>
    public static bool Refresh => Environment.GetEnvironmentVariable("REFRESH") == "true";

    public static void Check(string name, string text)
    {
        string file = Path.Combine(Folders.Repository, name);
        if (Refresh)
            File.WriteAllText(file, text);
        Assert.True(File.Exists(file) && File.ReadAllText(file) == text,
            $"{name} is out of date. Run this test with REFRESH=true.");
    }
}
