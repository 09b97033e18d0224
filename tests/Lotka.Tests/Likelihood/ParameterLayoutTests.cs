using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Tests.Likelihood;

public class ParameterLayoutTests
{
    private static readonly Problem Problem = new FitPlan(Examples.Recipe(years: 2).Generate(), new()).Problem;
    private static readonly TimeGrid Grid = TimeGrid.Of(Problem.Series, TimeGrid.UsualStep);

    [Fact]
    public void A_draw_keeps_each_named_value_in_a_layout_of_another_order()
    {
        var (layout, extra) = (Problem.Layout(Grid), Unknown.Real("extra", 1));
        var other = (Problem with { Unknowns = [extra, .. Problem.Unknowns.Reverse()] }).Layout(Grid);
        double[] draw = layout.DrawFromPrior(new RandomStream(1));

        var moved = other.Names.Zip(other.Values(other.Convert(draw, layout, _ => 42))).ToDictionary();

        Assert.Equal(layout.Names.Zip(layout.Values(draw)).Append(("extra", 42)).ToDictionary(), moved);
        Assert.Equal(["u[1]", "u[2]"], layout.Names[layout[Knots.Process]][..2]);
        Assert.Equal(Grid.Knots, layout.Places(Knots.Process).Count());
    }

    [Fact]
    public void Knots_from_the_prior_have_the_spread_of_their_own_tau()
    {
        var (layout, random) = (Problem.Layout(Grid), new RandomStream(2));
        double[] scores = [.. Enumerable.Range(0, 500).Select(_ => layout.DrawFromPrior(random))
            .SelectMany(draw => draw[layout[Knots.Process]].Select(knot => knot / Problem.Value("tau", draw)))];
        Assert.InRange(Statistics.Variance(scores), 0.94, 1.06);
    }

    [Fact]
    public void A_second_term_in_a_stage_adds_to_the_first()
    {
        var dynamics = Dynamics.OfDraws(Problem, Grid.ShortestStep);
        var sum = new LogSum(dynamics.Driven.Computation, dynamics.Driven.Graph.Zero);
        sum.Add(dynamics.Periods.Stage, dynamics.Periods.Column(_ => 1));
        sum.Add(dynamics.Periods.Stage, dynamics.Periods.Column(period => period));
        var before = dynamics.Periods.Output(sum.Total);

        double[] totals = dynamics.Compile(Grid, new Workers(1))
            .Map([Problem.Layout(Grid).PriorCentre], (runner, lane, _) => runner.Read(lane, before))[0];

        Assert.Equal([0, 1, 3, 6], totals[..4]);
    }
}
