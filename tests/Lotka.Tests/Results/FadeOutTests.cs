using Lotka.Data;
using Lotka.Fitting;
using Lotka.Results;

namespace Lotka.Tests.Results;

/// <summary>On synthetic monthly counts, whose seasons are calendar years.</summary>
public class FadeOutTests
{
    private static readonly long[] Dwindling =
        [6, 9, 12, 8, 5, 4, 3, 2, 4, 5, 7, 6, 5, 7, 4, 3, 2, 1, 1, 0, 0, 0, 0, 0];
    private static readonly long[] Ended = [.. Dwindling, .. new long[24]];

    [Fact]
    public void Two_last_years_of_zeros_are_flagged_and_get_no_verdict()
    {
        var fit = Fitted(Ended, new());

        Assert.Equal(["2017", "2018"], Flagged(fit));
        Assert.Equal([true, true, false, false], fit.Seasons.Select(season => season.Verdict is not null));
        Assert.Contains("probably died out", VerdictText.Headline(fit));
    }

    [Fact]
    public void Without_chance_infection_never_dies_out() => Assert.Empty(Flagged(Fitted(Ended, Plain.Settings)));

    // The second has as few cases in its last year as a flagged season may have.
    [Theory]
    [InlineData(new long[] { 6, 9, 12, 8, 5, 4, 3, 2, 4, 5, 7, 6 })]
    [InlineData(new long[] { 2, 1, 1, 0, 1, 0, 1, 0, 1, 0, 1, 1 })]
    public void A_sustained_series_is_not_flagged(long[] last) =>
        Assert.Empty(Flagged(Fitted([.. Dwindling[..12], .. Dwindling[..12], .. last], new())));

    [Fact]
    public void Ten_cases_after_a_reintroduction_are_judged_again()
    {
        var fit = Fitted([.. Ended, 0, 0, 1, 2, 4, 6, 5, 3, 4, 5, 6, 8], new());

        Assert.Equal(["2017", "2018"], Flagged(fit));
        Assert.NotNull(fit.Seasons[^1].Verdict);
    }

    private static FitResult Fitted(long[] counts, FitSettings settings) =>
        Fit.Run(new CaseSeries(PeriodKind.Month, new(2015, 1, 1), counts.Select(count => (long?)count)),
            settings with { Population = 1e5, SeasonStart = 1, Method = FitMethod.Laplace });

    private static IEnumerable<string> Flagged(FitResult fit) =>
        fit.Seasons.Where(season => season.Flags.Contains("faded_out")).Select(season => season.Name);
}
