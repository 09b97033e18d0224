namespace Lotka.Tests;

/// <summary>
/// What a test needs beyond the SDK. Without it the test skips on a user's machine, and runs, so as to fail, in CI.
/// </summary>
internal static class Needs
{
    public static bool InCi => Environment.GetEnvironmentVariable("CI") == "true";

    /// <summary>Why the test is skipped, or null when it runs.</summary>
    public static string Unless(bool isPresent, string reason) => isPresent || InCi ? null : reason;
}
