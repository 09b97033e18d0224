namespace Lotka.Tests;

/// <summary>A test that needs the cluster of .ci/slurm. Without it the test is skipped, or in CI fails.</summary>
public sealed class SlurmFactAttribute : SlowFactAttribute
{
    private const string Need = "Needs a test cluster: export SLURM_CONF=$(.ci/slurm start)";

    public SlurmFactAttribute() =>
        Skip = HasCluster || Environment.GetEnvironmentVariable("CI") == "true" ? null : Need;

    private static bool HasCluster => Environment.GetEnvironmentVariable("SLURM_CONF") is { } file && File.Exists(file)
        && File.ReadLines(file).Contains("ClusterName=lotka-ci");

    /// <summary>Each test calls this first, so that none ever submits to a real cluster.</summary>
    public static void RequireCluster() => Assert.True(HasCluster, Need);
}
