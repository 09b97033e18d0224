using Lotka.Analysis;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Tests.Fitting;

public class FitTests
{
    private static readonly CaseSeries Series = Examples.Recipe().Generate();
    private static readonly FitSettings Usual = Plain.Settings with { Population = 1e6, SeasonStart = 7 };
    private static readonly Lazy<FitResult> Sampled = new(() => Fit.Run(Series, Usual));

    [Fact]
    public void Known_parameters_are_recovered()
    {
        var fit = Sampled.Value;
        Assert.True(fit.Diagnostics.Converged);
        foreach (var (name, truth) in
            new[] { ("r", 0.02), ("cv", 0.15), ("a0", 0.02), ("a1", -0.5), ("a2", 0.5), ("a3", 0.1) })
            Near.Inside(truth, fit.Parameters[name].Estimate);
    }

    [Theory]
    [InlineData(2.0, PeriodKind.Month, 8, 40)]
    [InlineData(0.6, PeriodKind.Month, 12, 3000)]
    [InlineData(4.0, PeriodKind.Week, 20, 10)]
    [InlineData(8.0, PeriodKind.Day, 50, 20)]
    public void An_outbreak_gives_back_its_growth_rate_and_R0(double r0, PeriodKind kind,
        int periods, double firstCases)
    {
        var truth = SimulatedOutbreak.Of(r0, kind, periods, firstCases, 0.1, new RandomStream(1));
        var fit = Fit.Run(truth.Series,
            Plain.Settings with { Transmission = Transmission.Constant, Window = truth.Series.Span });
        Assert.True(fit.Diagnostics.Converged);
        Near.Inside(truth.Lambda, fit.Outbreak.Lambda);
        Near.Inside(r0, fit.Outbreak.R0);
        Near.Relative(r0, fit.Outbreak.R0.Value, 0.1);
        Assert.Equal(("seiar-sei", 1), (fit.Settings.Model.Name, fit.Seasons.Count));
        Assert.Equal(["cv", "a0", "initial"], fit.Parameters.Keys);
    }

    [Fact]
    public void An_outbreak_with_almost_no_noise_is_fitted_exactly()
    {
        var truth = SimulatedOutbreak.Of(3, PeriodKind.Month, 6, 1e5, 0, new RandomStream(1));
        var fit = Fit.Run(truth.Series, new FitSettings
        {
            Transmission = Transmission.Constant,
            Method = FitMethod.Map,
            Set = new Dictionary<string, double> { ["cv"] = 0 }
        });
        Near.Relative(truth.Lambda, fit.Outbreak.Lambda.Value, 1e-3);
        Assert.All(fit.Fitted, period => Near.Relative(period.Cases.Value, period.Mean.Value, 0.01));
    }

    [Fact]
    public void The_seed_and_the_region_fix_the_result_and_the_threads_do_not()
    {
        static string Figures(FitResult fit) => ResultTables.Seasons(fit) + ResultTables.Fitted(fit) + fit.Diagnostics;
        string expected = Figures(Sampled.Value);
        Assert.Equal(expected, Figures(Fit.Run(Series, Usual with { Threads = 1 })));
        Assert.Equal(expected, Figures(Fit.Run(Series, Usual with { Threads = 3 })));
        Assert.NotEqual(expected, Figures(Fit.Run(Series, Usual with { Seed = 2 })));
        Assert.NotEqual(expected,
            Figures(Fit.Run(new CaseSeries(Series.Kind, Series.Span.Start, Series.Observations.Select(row => row.Cases))
            {
                Region = "North",
            }, Usual)));
    }

    [Theory]
    [InlineData(FitMethod.Map)]
    [InlineData(FitMethod.Laplace)]
    public void The_quick_methods_agree_with_the_sampler(FitMethod method)
    {
        var fit = Fit.Run(Series, Usual with { Method = method });
        Assert.True(fit.Diagnostics is { Converged: true, MaxRhat: null, Divergences: null });
        var pairs =
            fit.Seasons.Zip(Sampled.Value.Seasons, (quick, exact) => (Quick: quick.R0Annual, Exact: exact.R0Annual))
                .Append((fit.Parameters["tau"].Estimate, Sampled.Value.Parameters["tau"].Estimate));
        foreach (var (quick, exact) in pairs)
        {
            double width = (exact.Upper - exact.Lower).Value;
            Assert.Equal(exact.Value, quick.Value, width / 8);
            if (method == FitMethod.Map)
                Assert.Null(quick.Lower);
            else
                Near.Relative(width, quick.Upper - quick.Lower, 0.25);
        }
    }

    [Fact]
    public void A_gap_is_not_a_zero()
    {
        var fit = Fit.Run(Series.WithCounts((count, index) => index is >= 17 and <= 19 ? null : count), Usual);
        Assert.True(fit.Seasons[1].Complete);
        Assert.Contains("gaps", fit.Seasons[1].Flags);
        Near.Inside(fit.Seasons[1].R0Annual.Value, Sampled.Value.Seasons[1].R0Annual);
        Near.Inside(Sampled.Value.Fitted[18].Mean.Value, fit.Fitted[18].Mean);
    }

    [Fact]
    public void Set_holds_a_parameter_and_estimate_frees_one()
    {
        var fit = Fit.Run(Series,
            Usual with { Set = new Dictionary<string, double> { ["r"] = 0.02, ["tau"] = 0.1 }, Estimate = ["mu"] });
        Assert.True(fit.Diagnostics.Converged);
        Assert.Empty(fit.Parameters.Keys.Intersect(["r", "tau"]));
        Near.Inside(0.1, fit.Parameters["mu"].Estimate);
    }

    [Fact]
    public void A_users_own_model_is_fitted()
    {
        var model = Examples.Parse(Examples.TwoGroups);
        var fit = Fit.Run((Examples.Recipe() with { Model = model, Waves = [0, -0.2, 0.2, 0, 0] }).Generate(),
            Usual with { Model = model });
        Assert.True(fit.Diagnostics.Converged);
        Near.Inside(0.05, fit.Parameters["young"].Estimate);
        Near.Inside(0.2, fit.Parameters["a2"].Estimate);
    }

    [Fact]
    public void A_fast_rate_gets_a_shorter_step()
    {
        var fit =
            Fit.Run(Series, Usual with { Method = FitMethod.Map, Set = new Dictionary<string, double> { ["q"] = 3 } });
        Assert.True(fit.Diagnostics.Converged);

        // So quick a treatment leaves the counts nothing to say about r. Any other warning would be the solver's.
        Assert.StartsWith("r is not identified", Assert.Single(fit.Warnings));
        Assert.InRange(fit.Checks.Coverage95, 0.9, 1);
    }

    [Fact]
    public void A_fit_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => Fit.Run(Series, Usual, new CancellationToken(canceled: true)));

    [Fact]
    public void Assumed_rates_widen_the_interval_unless_they_are_set()
    {
        static SeasonResult Growth(Model model) =>
            SeasonGrowth.Of(Series, SeasonGrowth.Rises(Series, 7, null), new GrowthRelation(model, 1))[0];
        var model = Model.Load("seiars-sei");
        var loose = Growth(model);
        Assert.Equal(NextGeneration.Of(model).R0At(loose.Lambda.Value), loose.R0Growth.Value);
        Assert.True(loose.R0GrowthWithAssumptions.Lower < loose.R0Growth.Lower
            && loose.R0GrowthWithAssumptions.Upper > 1.3 * loose.R0Growth.Upper);

        var pinned = Growth(model.With(model.Parameters.ToDictionary(parameter => parameter.Name,
            parameter => parameter.Value)));
        Near.Relative(pinned.R0Growth.Lower.Value, pinned.R0GrowthWithAssumptions.Lower, 0.005);
        Near.Relative(pinned.R0Growth.Upper.Value, pinned.R0GrowthWithAssumptions.Upper, 0.005);
    }
}
