using System.Text.Json.Nodes;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Tests.Storage;

internal static class Interrupted
{
    /// <summary>
    /// The text of every file in a fit's folder, less the summary's timing, which alone may differ between runs.
    /// </summary>
    public static SortedDictionary<string, string> Contents(string folder)
    {
        var files = new SortedDictionary<string, string>(Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder, path), File.ReadAllText));
        var summary = JsonNode.Parse(files[FitFolder.Summary]).AsObject();
        Assert.True(summary.Remove("timing"));
        files[FitFolder.Summary] = summary.ToJsonString();
        return files;
    }

    /// <summary>Runs a plan into a folder, and cancels it at the first progress that meets a condition.</summary>
    public static void Stop(FitPlan plan, string folder, Predicate<RunProgress> when)
    {
        using var source = new CancellationTokenSource();
        void Watch(RunProgress progress)
        {
            if (when(progress))
                source.Cancel();
        }

        Assert.Throws<OperationCanceledException>(() =>
            FitStore.Run(plan, folder, _ => "", new() { Progress = Watch, Cancellation = source.Token }));
    }
}
