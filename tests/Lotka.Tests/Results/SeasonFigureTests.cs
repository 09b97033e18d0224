using Lotka.Analysis;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;
using Lotka.Solvers;

namespace Lotka.Tests.Results;

public class SeasonFigureTests
{
    private static readonly Dictionary<string, double> Curve =
        new() { ["a0"] = -0.6, ["a1"] = -1.4, ["a2"] = 1, ["a3"] = 0.4 };

    // With one infected compartment, the periodic R0 is the plain mean of R0(t): for e^(b cos w),
    // the Bessel function I0(b).
    [Fact]
    public void In_an_SIR_model_annual_R0_is_the_mean()
    {
        var season = Figures(Examples.Parse(Examples.Sir), PeriodKind.Day, new() { ["a1"] = 0.8 }, _ => 0)[1];
        Near.Relative(MathNet.Numerics.SpecialFunctions.BesselI0(0.8), season.R0Annual.Value, 1e-3);
        Near.Relative(season.R0Annual.Value, season.R0Mean.Value, 1e-3);
        Near.Relative(Math.Exp(0.8), season.R0Peak.Value, 1e-3);
        Near.Relative(0.201 * (season.R0Peak.Value - 1), season.LambdaPeak.Value, 1e-9);
    }

    [Theory]
    [InlineData(PeriodKind.Month)]
    [InlineData(PeriodKind.Week)]
    public void With_infections_divided_by_annual_R0_a_repeating_season_stays_level(PeriodKind kind)
    {
        // The knots repeat every year, and so then does the mosquitoes' curve.
        static double Knot(int index) => new[] { 0.3, -0.2, 0.1, 0 }[index % 4];
        var model = Model.Load("seiars-sei");
        var season = Figures(model, kind, Curve, Knot)[1];

        double k = NextGeneration.Of(model).R0 / 5;
        double Mosquitoes(double day) =>
            Math.Exp(TransmissionCurve.Waves(day)
                .Zip(Unknowns.Waves).Sum(pair => pair.First * Curve.GetValueOrDefault(pair.Second))
                + double.Lerp(Knot((int)(day / 91.3125)), Knot((int)(day / 91.3125) + 1), day / 91.3125 % 1)) / k;
        var simulation = Course.Of(model.With([new("beta", 0.15 / season.R0Annual.Value)]),
            [1e6, 0, 1e-6, 0, 0, 1e6 * Mosquitoes(0), 0, 0], Mosquitoes);
        double[] yearly = [.. Enumerable.Range(1, 6).Select(year => simulation.AdvanceTo(365.25 * year))];
        double[] daily = [.. Enumerable.Range(1, 365)
            .Select(day => simulation.AdvanceTo(365.25 * 6 + day) * 0 + k * simulation.State[5] / 1e6)];

        // An error of 1% in R0 would change the yearly count by 6%.
        Near.Relative(1, yearly[5] / yearly[4], 0.01);
        Near.Relative(daily.Average(), season.R0Mean.Value, 0.003);
        Near.Relative(daily.Max(), season.R0Peak.Value, 0.003);
        Assert.True(season.R0Annual.Value < 0.98 * season.R0Mean.Value);
    }

    private static SeasonResult[] Figures(Model model, PeriodKind kind, Dictionary<string, double> curve,
        Func<int, double> knot)
    {
        var series = Examples.Recipe(kind).Generate();
        var plan = new FitPlan(series, Plain.Settings with { Model = model, Population = 1e6, SeasonStart = 7 });
        var grid = TimeGrid.Of(series, TimeGrid.UsualStep);
        double[] draw =
            [.. plan.Problem.Unknowns.Select(unknown => curve.GetValueOrDefault(unknown.Name, unknown.Mean)),
                .. Enumerable.Range(0, grid.Knots).Select(knot)];
        return SeasonFigures.Of(SeasonGrowth.Of(plan), SeasonFigures.ByDraw(plan.Problem, grid,
            [.. SeasonGrowth.Of(plan).Select(season => season.Span)], [draw], new Workers(1)));
    }
}
