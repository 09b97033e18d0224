using Lotka.Fitting;

namespace Lotka.Tests.Inference;

public class SamplerAgreementTests
{
    [Theory]
    [InlineData(FitMethod.Metropolis)]
    [InlineData(FitMethod.Tempering)]
    public void A_sampler_without_gradients_converges_to_the_posterior_of_NUTS(FitMethod method) =>
        AssertAgrees(method, Plain.Settings);

    [SlowTheory]
    [InlineData(FitMethod.Metropolis)]
    [InlineData(FitMethod.Tempering)]
    public void So_it_does_with_chance_and_unsure_rates(FitMethod method) => AssertAgrees(method, new());

    private static void AssertAgrees(FitMethod method, FitSettings posterior)
    {
        var (series, settings) = (Examples.Recipe().Generate(), posterior with { SeasonStart = 7 });
        var (nuts, other) = (Fit.Run(series, settings), Fit.Run(series, settings with { Method = method }));
        Assert.True(other.Diagnostics.Converged);
        Assert.True(other.Diagnostics.Gradients < nuts.Diagnostics.Gradients / 5);

        // Medians within 0.35 standard deviations, and interval widths within 25%. A rate is compared by its log.
        static IEnumerable<double[]> Figures(FitResult fit) =>
            fit.Seasons.Select(season => season.R0Annual)
                .Concat(new[] { "r", "cv", "tau" }.Select(name => fit.Parameters[name].Estimate))
                .Select(figure => new[] { Math.Log(figure.Value), Math.Log(figure.Upper.Value / figure.Lower.Value) });
        foreach (var (expected, actual) in Figures(nuts).Zip(Figures(other)))
        {
            Assert.Equal(expected[0], actual[0], 0.35 * expected[1] / 3.92);
            Near.Relative(expected[1], actual[1], 0.25);
        }
    }
}
