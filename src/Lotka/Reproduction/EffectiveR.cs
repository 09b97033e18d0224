using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Reproduction;

/// <summary>
/// The effective reproduction number: the infections that one would cause if people, mosquitoes and rates stayed as they are at that
/// moment. Each flow counts by its weight: see <see cref="Depletion"/>.
/// </summary>
internal static class EffectiveR
{
    // About a generation of malaria.
    private const int InformingDays = 60;

    /// <summary>For each draw, its mean over each period.</summary>
    public static double[][] Of(Problem problem, TimeGrid grid, double[][] draws, Workers workers)
    {
        var driven = new DrivenModel(problem);
        var dynamics = new Dynamics(problem, driven, grid.ShortestStep);
        driven.Curve.TakeKnots(knot => knot);
        var (computation, zero) = (driven.Computation, driven.Graph.Zero);
        Node area = computation.Variable(zero), days = computation.Variable(zero);
        var now = At(dynamics.Formulas, Depletion.Midway(dynamics.State, dynamics.Moved));
        dynamics.Steps.Set([area, days], [area + dynamics.Length * now, days + dynamics.Length]);
        var mean = dynamics.Periods.Output(area / days);
        dynamics.Periods.Set([area, days], [zero, zero]);
        return new Batches(new Executable(computation, null, Backends.Fastest), dynamics.Schedule(grid), workers)
            .Map(draws, (runner, lane, _) => runner.Read(lane, mean));
    }

    /// <summary>
    /// Leaves it out where no cases tell it: it needs some who could infect, and enough cases around them to show the result.
    /// </summary>
    public static FittedPeriod[] WhereInformed(IReadOnlyList<FittedPeriod> fitted, IEnumerable<SuspectPeriod> suspects,
        FitSettings settings)
    {
        // Where transmission is constant, every count tells every period's.
        if (settings.Transmission == Transmission.Constant)
            return [.. fitted];
        int reach = (int)Math.Round((double)InformingDays / fitted[0].Period.Days);
        long Cases(int first, int last) => fitted.Take(Math.Max(0, first)..(last + 1)).Sum(period => period.Cases ?? 0);
        return [.. fitted.Select((period, index) =>
            Cases(index - reach, index) > 0 && Cases(index - reach, index + reach) >= SeasonFlags.LeastCases
            && !suspects.Any(suspect => suspect.Span.Contains(period.Period.Start))
                ? period
                : period with { Rt = null, IsUninformed = true })];
    }

    public static Node At(ModelGraph formulas, Node[] state)
    {
        var free = formulas.InfectionFree();
        var weights = Depletion.Weights(formulas, free, state);
        return new Linearisation(formulas, free, flow => weights.GetValueOrDefault(flow, formulas.Graph.One)).R0();
    }
}
