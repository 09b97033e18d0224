using Lotka.Analysis;
using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>
/// Starts an outbreak on the leading mode of F − V, so that it grows exponentially from its first day. Bisection finds
/// the root λ of the Euler–Lotka equation. One Newton step from there changes nothing, but carries λ's derivatives.
/// </summary>
internal sealed class LeadingMode
{
    private const int Halvings = 60, Squarings = 20;
    private readonly Linearisation linear;
    private readonly Stage bisection, seeding;

    /// <param name="state">The variables of the compartments, followed by those of the delays' slots.</param>
    /// <param name="reported">The cases a day that the start is to give.</param>
    public LeadingMode(Computation computation, ModelGraph formulas, DelayMemory memory, Node[] state, Node reported)
    {
        var graph = formulas.Graph;
        linear = Linearisation.Of(formulas);
        var reach = graph.Sum(linear.F.Concat(linear.V).SelectMany(row => row).Select(entry => entry.Max(-entry)));
        Node low = computation.Variable(-reach), high = computation.Variable(reach), middle = (low + high) / 2;

        // λ is in the relation's range exactly when V + λ has an inverse with positive row sums.
        var least =
            NodeMatrix.Solve(linear.Leaving(middle), NodeMatrix.Of(linear.States.Length, 1, (_, _) => graph.One))
                .Select(row => row[0]).Aggregate((a, b) => a.Min(b));
        Node IfAboveRoot(Node then, Node otherwise) =>
            Node.IfLess(graph.Zero, least, Node.IfLess(Transform(middle), graph.One, then, otherwise), otherwise);
        bisection = computation.Stage();
        bisection.Set([low, high], [IfAboveRoot(low, middle), IfAboveRoot(middle, high)]);

        var excess = Transform(high) - 1;
        var lambda = high - excess / Derivatives.Gradient(excess, [high])[0];
        var mixed = linear.Offspring(lambda);
        for (int squaring = 0; squaring < Squarings && mixed.Length > 1; squaring++)
            mixed = NodeMatrix.ScaledSquare([.. mixed.Select((row, i) =>
                row.Select((entry, j) => squaring == 0 && i == j ? entry + 1 : entry).ToArray())]);
        Node[] sizes = BalancedStart.Seeded(formulas, linear,
            linear.Stays(lambda).Select(row => NodeMatrix.Dot(row, mixed.Select(graph.Sum))), reported);

        seeding = computation.Stage();
        var length = seeding.Column();
        Node Entering(Delay delay) => sizes[delay.From] * (lambda + delay.Loss + delay.RateAt(lambda));
        seeding.Set(state, [.. sizes,
            .. memory.Fill((delay, age) => Entering(formulas.Delays[delay]) * (-(age + 0.5) * length * lambda).Exp())]);
    }

    /// <param name="firstStep">The length of the solver's first step.</param>
    public void AddTo(Schedule schedule, double firstStep)
    {
        for (int halving = 0; halving < Halvings; halving++)
            schedule.Add(bisection);
        schedule.Add(seeding, firstStep);
    }

    private Node Transform(Node lambda) => NodeMatrix.SpectralRadius(linear.Offspring(lambda));
}
