using Lotka.Analysis;
using Lotka.Fitting;

namespace Lotka.Tests.Results;

public class FittedGrowthTests
{
    private static readonly FitSettings Mode =
        Plain.Settings with { Population = 1e8, SeasonStart = 7, Method = FitMethod.Map };

    [Theory]
    [InlineData("seiars-sei")]
    [InlineData("macdonald")]
    public void Each_pair_solves_the_Euler_Lotka_equation_at_the_fitted_rates(string model)
    {
        var fit = Fit.Run(Examples.Recipe().Generate(), Mode with { Model = Lotka.Models.Model.Load(model) });
        var relation = NextGeneration.Of(fit.Model.Problem.ModelAt(fit.Model.Draws[0]));
        Assert.All(fit.Fitted, period => Near.Relative(period.R0.Value, relation.R0At(period.Lambda.Value), 1e-3));
        var rise = fit.Seasons[1];
        Near.Relative(rise.R0GrowthFitted.Value, relation.R0At(rise.LambdaFitted.Value), 1e-3);
    }

    // Mosquitoes follow the curve with a lag of 1 / mu, so R0 is the curve smoothed by that much.
    [Fact]
    public void The_fitted_R0_of_a_rise_is_the_truth_where_that_of_the_cases_is_too_high()
    {
        var recipe = Examples.Recipe() with { Cv = null, FirstRate = 100, Waves = [-0.3, -0.9, 0.9, 0, 0] };
        recipe = recipe with { Model = recipe.Model.With([new("N", 1e8)]) };
        var set = new Dictionary<string, double> { ["r"] = 0.02 };
        var season = Fit.Run(recipe.Generate(), Mode with { Set = set }).Seasons[1];
        int first = season.Window.Start.DayNumber - recipe.Span.Start.DayNumber;
        double truth = Enumerable.Range(first, season.Window.Days).Average(day => Enumerable.Range(0, 100)
            .Sum(lag => 0.1 * Math.Exp(-0.1 * (lag + 0.5) + recipe.Rho(day - lag))));
        Near.Relative(truth, season.R0GrowthFitted.Value, 0.03);
        Assert.InRange(season.R0Growth.Value / truth, 1.15, 3);
    }
}
