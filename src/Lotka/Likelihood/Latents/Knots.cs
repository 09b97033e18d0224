using Lotka.Compilation;
using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>
/// The transmission curve's departures from its yearly cycle: normal with spread τ, and independent unless the problem
/// has a carry-over. They are sampled closed-loop: see <see cref="Feedback"/>.
/// </summary>
internal sealed class Knots : ILatentProcess
{
    public static Knots Process { get; } = new();

    public string Name => "u";

    public IPosteriorTerm Term(Dynamics dynamics) => new Prior(dynamics);

    public int Size(TimeGrid grid) => grid.Knots;

    public IEnumerable<double> FromPrior(Problem problem, double[] draw, RandomStream random)
    {
        for (double tau = problem.Value(Unknowns.Tau, draw); ;)
            yield return tau * random.Normal();
    }

    private sealed class Prior(Dynamics dynamics) : IPosteriorTerm
    {
        private readonly DrivenModel driven = dynamics.Driven;
        private Output? later;

        public Node Initial => LogDensity(driven.Curve.FirstKnot);

        public void AddTo(LogSum sum) => driven.Curve.TakeKnots(element =>
        {
            var stage = driven.Curve.Knots;
            var knot = element + Feedback.Correction(stage, dynamics.State);
            bool carries = driven.Problem.Has(Unknowns.Carry);
            sum.Add(stage, LogDensity(carries ? knot - driven[Unknowns.Carry] * driven.Curve.LastKnot! : knot));
            later = stage.Output(knot);
            return knot;
        });

        // The first knot has no feedback.
        public void Complete(Span<double> draw, ParameterLayout layout, Runner runner, int lane) =>
            runner.Read(lane, later!, draw[layout[Process]][1..]);

        private Node LogDensity(Node knot) =>
            -0.5 / driven[Unknowns.Tau].Square() * knot.Square() - driven[Unknowns.Tau].Log();
    }
}
