using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Reports;

namespace Lotka.Tests.Inference;

/// <summary>
/// What every method owes a user of the library. A new member of <see cref="FitMethod"/> is tested by being one.
/// </summary>
public sealed class MethodContractTests : IDisposable
{
    // A small outbreak, which even a particle filter fits quickly.
    private static readonly CaseSeries Cases = new(PeriodKind.Week, new(2020, 1, 6), [3, 2, 5, null, 6, 9, 8, 14]);

    private readonly Scratch scratch = new();

    public static TheoryData<FitMethod> Methods => [.. Enum.GetValues<FitMethod>()];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_cancelled_fit_resumes_to_the_same_draws_and_opens_with_them(FitMethod method)
    {
        var settings = new FitSettings
        {
            Method = method,
            Model = Examples.Parse(Examples.Sir),
            Transmission = Transmission.Constant,
            MaxDraws = 160,
            Particles = 32,
            Threads = 1,
        };
        List<string> told = [];
        var whole = Fit.Run(Cases, settings, new RunContext { Progress = progress => told.Add(progress.Activity) });
        Assert.Equal("Finding the mode", told[0]);

        using var source = new CancellationTokenSource();
        int left = told.Count / 2;
        var stopping = new RunContext { Cancellation = source.Token, Progress = _ => Stop(source, --left) };
        Assert.Throws<OperationCanceledException>(() => FitJob.Run(Cases, scratch["fit"], settings, stopping));
        var resumed = FitJob.Resume(scratch["fit"], new() { Threads = 2 });
        var opened = FitResult.Open(scratch["fit"]);

        Assert.Equal(whole.Draws.Names, opened.Draws.Names);
        foreach (string name in whole.Draws.Names)
        {
            Assert.Equal(whole.Draws[name], resumed.Draws[name]);
            Assert.Equal(whole.Draws[name], opened.Draws[name],
                (a, b) => a.Equals(b) || Math.Abs(a - b) <= 1e-8 * Math.Abs(a));
        }
        Assert.Equal(whole.Outbreak.R0.Value, Statistics.Summarise([.. opened.Draws["outbreak_r0"]]).Value, 1e-6);
    }

    private static void Stop(CancellationTokenSource source, int left)
    {
        if (left == 0)
            source.Cancel();
    }
}
