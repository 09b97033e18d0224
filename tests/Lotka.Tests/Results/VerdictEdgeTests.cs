using Lotka.Data;
using Lotka.Fitting;
using Lotka.Results;

namespace Lotka.Tests.Results;

public class VerdictEdgeTests
{
    [Theory]
    [InlineData(1.2, 1.001, 1.4, SeasonVerdict.Above)]
    [InlineData(1.2, 1, 1.4, SeasonVerdict.Unsure)]
    [InlineData(1.2, 0.999, 1.4, SeasonVerdict.Unsure)]
    [InlineData(0.8, 0.6, 1.001, SeasonVerdict.Unsure)]
    [InlineData(0.8, 0.6, 1, SeasonVerdict.Unsure)]
    [InlineData(0.8, 0.6, 0.999, SeasonVerdict.Below)]
    public void The_whole_interval_must_clear_one(double r0, double lower, double upper, SeasonVerdict verdict) =>
        Assert.Equal(verdict, Threshold.Verdict(new(r0, lower, upper), [], converged: true));

    // Only every other month was counted, so the season had twice the cases that were seen.
    [Theory]
    [InlineData(1.02, SeasonVerdict.Unsure)]
    [InlineData(0.98, SeasonVerdict.Below)]
    public void Cases_that_fell_in_gaps_count_toward_a_high_burden(double shareOfLimit, SeasonVerdict verdict)
    {
        var series = new CaseSeries(PeriodKind.Month, new(2020, 1, 1),
            Enumerable.Range(0, 12).Select(month => month % 2 == 0 ? 100 : (long?)null));
        var season = new SeasonResult("2020", series.Span) { Cases = 600, R0Annual = new(0.8, 0.7, 0.9) };
        var settings = new FitSettings { Population = 1000 * 1200 / (shareOfLimit * SeasonFlags.HighIncidence) };

        Assert.Equal(verdict, SeasonVerdicts.Of([season], series, settings, converged: true)[0].Verdict);
    }
}
