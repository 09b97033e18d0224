using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;

namespace Lotka.Tests.Fitting;

public class SparseSeriesTests
{
    [SlowFact]
    public void Removing_a_tenth_of_the_periods_leaves_each_annual_R0_within_its_interval()
    {
        var (whole, random) = (CaseSeries.Read(Examples.Limpopo), new RandomStream(1));
        int[] removed = [.. Enumerable.Range(0, 108).OrderBy(_ => random.Uniform()).Take(11)];
        var settings = new FitSettings { Population = 6e6, SeasonStart = 7 };
        var (full, gappy) = (Fit.Run(whole, settings),
            Fit.Run(whole.WithCounts((cases, i) => removed.Contains(i) ? null : cases), settings));
        Assert.True(gappy.Diagnostics.Converged);
        Assert.All(full.Seasons.Zip(gappy.Seasons), pair =>
        {
            Near.Inside(pair.First.R0Annual.Value, pair.Second.R0Annual);
            Near.Inside(pair.Second.R0Annual.Value, pair.First.R0Annual);
        });
    }

    // One case, or a small outbreak, after three years with none.
    [SlowTheory]
    [InlineData(new long[] { 1 })]
    [InlineData(new long[] { 1, 4, 9, 14, 6, 2 })]
    public void A_first_case_after_a_long_run_of_zeros_gives_no_absurd_R0(long[] first)
    {
        var series = new CaseSeries(PeriodKind.Month, new(2015, 1, 1),
            Enumerable.Range(0, 48).Select(i => (long?)first.ElementAtOrDefault(i - 39)));
        var fit = Fit.Run(series, new FitSettings { Population = 1e5, SeasonStart = 1 });
        Assert.True(fit.Diagnostics.Converged);
        Assert.All(fit.Seasons, season =>
        {
            Assert.Equal(season.Cases < 10, season.HasFewCases);
            Assert.InRange(season.R0Annual.Upper.Value, 0.1, 5);
            Assert.False(season.R0Growth?.Value > 10);
        });
    }
}
