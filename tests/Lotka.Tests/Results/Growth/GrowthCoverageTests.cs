using Lotka.Data;
using Lotka.Numerics;

namespace Lotka.Tests.Results;

/// <summary>
/// Short versions of the growth study. With 1,500 rises, a coverage has a standard error of 0.6 points.
/// </summary>
public class GrowthCoverageTests
{
    private const int Rises = 1500;

    [Theory]
    [InlineData(PeriodKind.Month, 4, 20, 0.3)]
    [InlineData(PeriodKind.Month, 7, 3, 0)]
    [InlineData(PeriodKind.Month, 7, 500, 0)]
    [InlineData(PeriodKind.Month, 7, 30, 0.2)]
    [InlineData(PeriodKind.Month, 7, 30, 0.6)]
    [InlineData(PeriodKind.Week, 12, 2, 0.4)]
    [InlineData(PeriodKind.Week, 12, 100, 0.1)]
    [InlineData(PeriodKind.Day, 30, 0.5, 0.3)]
    public void A_given_window_covers_the_truth_95_times_in_100(PeriodKind kind, int periods, double first, double cv)
    {
        var score = Trials.GivenWindow(kind, periods, first, fold: 15, cv, Rises, new RandomStream(1));
        Assert.InRange(score.Coverage, 0.92, 0.98);
        Assert.InRange(score.Bias, -0.05, 0.05);
        Assert.InRange(score.Answered, 0.99, 1);
    }

    [Theory]
    [InlineData(3, 200, 0)]
    [InlineData(3, 200, 0.3)]
    [InlineData(5, 5, 0.6)]
    public void So_do_short_windows_that_share_a_dispersion(int periods, double first, double cv) => Assert.InRange(
        Trials.SharedDispersion(seasons: 15, periods, first, cv, Rises / 15, new RandomStream(1)).Coverage, 0.92, 0.98);

    [SlowTheory]
    [InlineData(PeriodKind.Month, Outline.Sharp)]
    [InlineData(PeriodKind.Month, Outline.Rounded)]
    [InlineData(PeriodKind.Month, Outline.SawTooth)]
    [InlineData(PeriodKind.Week, Outline.Sharp)]
    [InlineData(PeriodKind.Week, Outline.Rounded)]
    public void So_does_the_automatic_window_and_its_bias_is_small(PeriodKind kind, Outline outline)
    {
        var score = Trials.Automatic(kind, outline, troughPerMonth: 100, cv: 0.2, years: 10,
            Rises / 10, new RandomStream(1));
        Assert.InRange(score.Coverage, 0.92, 0.98);
        Assert.InRange(score.Bias, -0.05, 0.05);
        Assert.InRange(score.Answered, 0.98, 1);
    }

    [Theory]
    [InlineData(PeriodKind.Month)]
    [InlineData(PeriodKind.Week)]
    public void Noise_about_a_level_mean_seldom_passes_for_a_rise(PeriodKind kind) =>
        Assert.InRange(
            Trials.FalseRises(kind, perMonth: 100, cv: 0.25, years: 10, runs: 60, new RandomStream(1)), 0, 0.1);
}
