using System.Diagnostics;
using Spectre.Console;

namespace Lotka.Cli;

/// <summary>A fit's progress, with the time left, on standard error. It is erased when the fit ends.</summary>
internal static class ProgressBar
{
    /// <summary>Does the work with Ctrl-C as its cancellation, and with a bar only if a person is watching.</summary>
    /// <param name="log">Is told of the progress when nobody is.</param>
    public static T Run<T>(Terminal terminal, RunContext context, Func<RunContext, T> work,
        Action<RunProgress>? log = null)
    {
        using var interruption = new Interruption();
        T Watched(Action<RunProgress>? progress) =>
            work(context with { Progress = progress, Cancellation = interruption.Token });
        return terminal.Interactive ? Draw(terminal, Watched) : Watched(log);
    }

    private static T Draw<T>(Terminal terminal, Func<Action<RunProgress>, T> work)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal.Error),
            Interactive = InteractionSupport.Yes,
            ColorSystem = Environment.GetEnvironmentVariable("NO_COLOR") is { Length: > 0 }
                ? ColorSystemSupport.NoColors
                : ColorSystemSupport.Detect,
        });
        return console.Progress().AutoClear(true)
            .Columns(new SpinnerColumn(), new ProgressBarColumn { Width = 30 }, new TaskDescriptionColumn())
            .Start(context =>
            {
                var task = context.AddTask("Starting", maxValue: 1);
                var clock = new Stopwatch();
                return work(progress =>
                {
                    task.Description = Markup.Escape(progress.Activity);
                    if (progress.Done == 0)
                    {
                        clock.Restart();
                        return;
                    }

                    // Sampling goes on until it converges, so the work that is left can grow.
                    task.Value = 0.95 * progress.Done / (progress.Done + progress.Left);
                    task.Description +=
                        $", about {TimeLeft(clock.Elapsed.TotalSeconds * progress.Left / progress.Done)} left";
                });
            });
    }

    private static string TimeLeft(double seconds) =>
        seconds < 90 ? $"{Math.Max(1, Math.Ceiling(seconds)):N0} s" : $"{seconds / 60:N0} min";
}
