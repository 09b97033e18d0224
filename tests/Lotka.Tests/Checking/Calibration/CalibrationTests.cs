using Lotka.Checking;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Tests.Checking;

/// <summary>On outbreaks, whose fits take a few hundredths of a second.</summary>
public class CalibrationTests
{
    private const int Runs = 60;

    private static readonly FitPlan Design =
        new CalibrationSettings { Periods = 8, CasesPerDay = 0.5 }.Design(Plain.Settings with
        {
            Model = Examples.Parse(Examples.Sir),
            Transmission = Transmission.Constant,
            Priors = new Dictionary<string, Prior> { ["a0"] = Prior.Normal(-0.3, 0.4) },
        });

    [SlowFact]
    public void A_right_fit_passes_although_many_series_are_passed_over()
    {
        var calibration = Calibration.Replicate(Design, Runs, new());
        Assert.True(calibration.Simulated.Rejected.DiedOut > Runs / 2);
        Assert.Empty(calibration.Faults);
        Assert.Equal(["r0", "cv", "a0", "initial", "log_likelihood"],
            calibration.Quantities.Select(check => check.Name));
        Assert.All(calibration.Quantities, check => Assert.Equal(calibration.Converged, check.RankHistogram.Sum()));
    }

    [SlowFact]
    public void So_does_one_with_chance()
    {
        var design = new FitPlan(Design.Series, Design.Asked with { Dynamics = FitDynamics.Chance });
        var calibration = Calibration.Replicate(design with { IsLean = true }, Runs, new());
        Assert.Empty(calibration.Faults);
        Assert.Contains(Reintroductions.Name, calibration.Quantities.Select(check => check.Name));
    }

    [SlowFact]
    public void A_wrong_prior_is_caught()
    {
        var truth = With(Unknowns.Cv, Prior.LogNormal(0.04, 0.75));
        Assert.Contains("cv", Assert.Single(Calibration.Replicate(Design, Runs / 3, new(), truth: truth).Faults));
    }

    [SlowFact]
    public void A_wrong_likelihood_is_caught()
    {
        // Both hold cv, so the counts are simulated with much noise and fitted as Poisson.
        Problem Holding(double cv) => Design.Problem with
        {
            Unknowns = [.. Design.Problem.Unknowns.Where(unknown => unknown.Name != Unknowns.Cv)],
            Held = new Dictionary<string, double> { [Unknowns.Cv] = cv },
        };
        var calibration =
            Calibration.Replicate(Design with { Problem = Holding(0) }, Runs / 2, new(), truth: Holding(1));
        Assert.Contains(calibration.Faults, fault => fault.Contains("ranks of r0"));
        Assert.Contains(calibration.Faults, fault => fault.Contains("coverage of r0"));
    }

    [Fact]
    public void The_log_likelihood_tells_the_truth_from_draws_that_ignore_the_counts()
    {
        var random = new RandomStream(3);
        var simulated = PriorSeries.Of(Design.Problem, Runs, random, new Workers(1));
        var grid = TimeGrid.Of(Design.Series, 1);
        int best = simulated.Kept.Count(truth =>
        {
            double[][] draws =
                [truth.Draw, .. Enumerable.Range(0, 9).Select(_ => Design.Problem.Layout(grid).DrawFromPrior(random))];
            double[] fits =
                Replication.LogLikelihoods(Design.Problem with { Series = truth.Series }, grid, draws, new Workers(1));
            return fits[0] == fits.Max();
        });

        // Were its rank uniform, the truth would be the best of the ten in a tenth of the series.
        Assert.InRange(best, Runs / 2, Runs);
    }

    [Fact]
    public void Series_keep_the_gaps_and_the_start_of_the_design()
    {
        var design =
            new FitPlan(Examples.Recipe().Generate().WithCounts((cases, period) => period % 7 == 3 ? null : cases),
                new FitSettings());
        var simulated = PriorSeries.Of(design.Problem, 200, new RandomStream(1), new Workers(1));
        Assert.All(simulated.Kept, truth => Assert.Equal(
            design.Series.Observations.Select(period => period.Cases is null),
                truth.Series.Observations.Select(period => period.Cases is null)));

        // With nobody depleted, some draws explode.
        Assert.True(simulated.Rejected.Exploded > 0);
        double[] first = [.. simulated.Kept.Select(truth => (double)truth.Series.Observations[0].Cases!)];
        Assert.InRange(Statistics.Summarise(first)!.Value / design.Series.Observations[0].Cases!.Value, 0.7, 1.5);
    }

    private static Problem With(string name, Prior prior) => Design.Problem with
    {
        Unknowns =
            [.. Design.Problem.Unknowns.Select(unknown => unknown.Name == name ? unknown.Under(prior) : unknown)],
    };
}
