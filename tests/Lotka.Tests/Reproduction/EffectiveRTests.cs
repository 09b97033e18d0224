using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Reproduction;
using Lotka.Solvers;

namespace Lotka.Tests.Reproduction;

public class EffectiveRTests
{
    [Fact]
    public void It_is_R0_times_the_susceptible_shares()
    {
        var (core, ross) = (Model.Load("seiars-sei"), Model.Load("ross"));
        Near.Relative(NextGeneration.Of(core).R0 * 0.6 * 3 / 5,
            At(core, [6e5, 1e4, 2e4, 7e4, 3e5, 3e6, 4e5, 1e5]), 1e-12);
        Near.Relative(NextGeneration.Of(ross).R0 * 0.7 * 0.9, At(ross, [0.3, 0.1]), 1e-12);
    }

    [Theory]
    [InlineData("seiars-sei")]
    [InlineData("ross")]
    [InlineData("anderson-may")]
    [InlineData("ngwa-shu")]
    [InlineData("ducrot")]
    [InlineData("patches-visitation")]
    public void It_is_one_at_the_endemic_state(string name)
    {
        var model = Model.Load(name);
        Assert.Equal(1, At(model, EndemicState.Of(model)), 1e-6);
    }

    [Fact]
    public void In_a_fit_it_follows_the_outbreak_that_uses_up_its_people()
    {
        var model = Examples.Parse(Examples.Sir).With([new("N", 2e4)]);
        var truth = Course.Of(model, [2e4 - 10, 10, 0]);
        var days = Enumerable.Range(1, 60)
            .Select(day => (Cases: (long?)Math.Round(truth.AdvanceTo(day)), Susceptible: truth.State[0])).ToArray();
        var fit = Fit.Run(new(PeriodKind.Day, new(2020, 1, 1), days.Select(day => day.Cases)),
            new FitSettings { Model = model, Transmission = Transmission.Constant, Method = FitMethod.Map });
        Assert.All(Enumerable.Range(1, 59), day =>
            Near.Relative(0.5 / 0.201 * (days[day - 1].Susceptible + days[day].Susceptible) / 2 / 2e4,
                fit.Fitted[day].Rt.Value, 0.01));
    }

    private static double At(Model model, double[] state)
    {
        var formulas = new ModelGraph(new Graph(), model);
        return EffectiveR.At(formulas, Array.ConvertAll(state, formulas.Graph.Constant)).Value;
    }
}
