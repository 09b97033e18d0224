using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;

namespace Lotka.Tests.Results;

public class CovariateClaimTests
{
    private static readonly string Example = Path.Combine(Folders.Repository, "data", "synthetic-climate.csv");

    // The worst case: so much data that the prior shrinks nothing, and each interval leaves out zero one time in
    // twenty.
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(12)]
    public void Noise_is_seldom_called_an_effect_however_many_lags_there_are(int lags)
    {
        var random = new RandomStream(lags);
        int claims = Enumerable.Range(0, 4000).Count(_ =>
            !Of([.. Enumerable.Range(0, lags + 1).Select(_ => random.Normal())]).ToString()
                .Contains("no clear effect"));
        Assert.InRange(claims / 4000.0, 0.015, 0.033);
    }

    [Theory]
    [InlineData(new[] { 2.2, 0, -0.5, 0 }, "x has no clear effect: ")]
    [InlineData(new[] { 1.1, 1.1, 1.1, 1.1 }, "too narrowly to rule out chance")]
    [InlineData(new[] { 1.5, 1.5, 1.5, 1.5 }, "at a lag that the counts do not tell. It explains")]
    [InlineData(new[] { 0, 6.0, 0, 0 }, "most of it 1 month later. It explains")]
    [InlineData(new[] { 0, 4.0, -4, 0 }, "2 months later, and by")]
    public void The_sentence_claims_no_more_than_the_test_allows(double[] deviations, string phrase)
    {
        string sentence = Of(deviations).ToString();
        Assert.Contains(phrase, sentence);
        Assert.NotEqual(sentence.Contains("no clear effect"), sentence.Contains("It explains"));
    }

    [Fact]
    public void Real_weather_is_found_beside_noise_but_not_without_intervals()
    {
        var (series, random) = (CaseSeries.Read(Example), new RandomStream(1).Split("noise"));
        var rain = series.Columns.Read("rain", adds: false);
        var noise = rain with { Name = "noise", Values = [.. rain.Values.Select(_ => random.Normal())] };
        series = new CaseSeries(series) { Columns = new StoredColumns([rain, noise]) };
        var settings = new FitSettings { Covariates = ["rain", "noise"], Population = SimulatedClimate.People };
        bool[] Claims(FitMethod method) => [.. Fit.Run(series, settings with { Method = method }).Covariates.Values
            .Select(effect => !effect.ToString().Contains("no clear effect"))];

        Assert.Equal([true, false], Claims(FitMethod.Laplace));
        Assert.Equal([false, false], Claims(FitMethod.Map));
    }

    // Independent normal estimates at each lag, given in standard errors.
    private static CovariateEffect Of(double[] deviations)
    {
        static Estimate Around(double value, double error) =>
            new(0.01 * value, 0.01 * (value - 1.96 * error), 0.01 * (value + 1.96 * error));
        return new("x", Around(deviations.Sum(), Math.Sqrt(deviations.Length)))
        {
            ByLag = Array.ConvertAll(deviations, value => Around(value, 1)),
            LagMonths = Array.IndexOf(deviations, deviations.Max()),
            ShareExplained = new(0.2, 0.01, 0.5),
            Deviation = 2,
        };
    }
}
