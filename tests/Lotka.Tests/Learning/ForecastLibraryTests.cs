using Lotka.Data;
using Lotka.Learning;
using Lotka.Reports;

namespace Lotka.Tests.Learning;

public sealed class ForecastLibraryTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string file;

    public ForecastLibraryTests() => file = scratch.Write("cases.csv", TidyCsv.Of(Histories.Autoregressive(14)));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_forecast_gives_what_the_command_prints_and_writes()
    {
        List<RunProgress> steps = [];
        var settings = new ForecastSettings { Ahead = 2, Backtest = 1, Threshold = 50 };

        var forecast = Forecast.Run(CaseSeries.Read(file), settings, new RunContext { Progress = steps.Add });

        var run = Run.Lotka("forecast", file, "--ahead", "2", "--backtest", "1", "--threshold", "50", "--json",
            "--out", scratch["all.csv"]);
        Assert.Equal(run.Out.TrimEnd(), forecast.ToJson());
        Assert.Equal(File.ReadAllText(scratch["all.csv"]), forecast.ToCsv());
        Assert.Equal(forecast.Periods[1].Cases.Upper, (double)run.Json["forecast"][1]["quantiles"]["0.975"]);
        Assert.Equal(
            ["method", "wis", "relative_wis",
                "coverage_50", "coverage_80", "coverage_95", "forecasts", "wis_by_horizon"],
            run.Json["backtest"][0].AsObject().Select(field => field.Key));
        Assert.Equal((0, steps[0].Left), (steps[^1].Left, steps[^1].Done));
        Assert.DoesNotContain("To repeat this", forecast.ToHtml());
        Assert.Contains("<code>my script</code>", forecast.ToHtml("my script"));
    }

    [Fact]
    public void A_refusal_names_the_property()
    {
        var refusal = Assert.Throws<InputException>(() => Forecast.Run(CaseSeries.Read(file), new() { Ahead = 0 }));

        Assert.StartsWith("`Ahead = 0`: give 1 to 36 months", refusal.Message);
    }

    [Fact]
    public void A_forecast_stops_when_it_is_cancelled_on_the_way()
    {
        using var stop = new CancellationTokenSource();
        int done = 0;
        void Watch(RunProgress progress)
        {
            if ((done = progress.Done) == 1)
                stop.Cancel();
        }

        Assert.ThrowsAny<OperationCanceledException>(() => Forecast.Run(
            CaseSeries.Read(file), null,
            new RunContext { Threads = 1, Progress = Watch, Cancellation = stop.Token }));
        Assert.Equal(1, done);
        Assert.ThrowsAny<OperationCanceledException>(() => Forecast.Run(CaseSeries.Read(file), null, stop.Token));
    }
}
