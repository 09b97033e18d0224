using System.Diagnostics;

namespace Lotka.Results;

/// <summary>Times the parts of a fit, and announces each.</summary>
internal sealed class Timings(RunContext context)
{
    private readonly Dictionary<string, double> seconds = new() { ["seconds"] = 0 };

    /// <summary>In all, under "seconds", and in each part.</summary>
    public IReadOnlyDictionary<string, double> Seconds => seconds;

    public T Time<T>(string part, string activity, Func<T> work)
    {
        context.Report(activity);
        long began = Stopwatch.GetTimestamp();
        var result = work();
        seconds[part] = Math.Round(Stopwatch.GetElapsedTime(began).TotalSeconds, 3);
        seconds["seconds"] = Math.Round(seconds["seconds"] + seconds[part], 3);
        return result;
    }
}
