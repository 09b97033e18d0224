using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>
/// ρ(t) = a0 + a1 cos w + a2 sin w + a3 cos 2w + a4 sin 2w + u(t), with w = 2πt/365.25 and u linear between knots;
/// or a0 alone, when transmission is constant.
/// </summary>
internal sealed class TransmissionCurve
{
    public const double Year = 365.25, KnotSpacing = Year / 4;

    private readonly Node[] coefficients;
    private readonly Node? left, right;

    public TransmissionCurve(Computation computation, bool seasonal, Func<string, Node> value)
    {
        coefficients = [.. Unknowns.Waves.Take(seasonal ? Unknowns.Waves.Length : 1).Select(value)];
        Knots = computation.Stage();
        FirstKnot = seasonal ? computation.Parameter() : computation.Graph.Zero;
        if (seasonal)
            (left, right) = (computation.Variable(FirstKnot), computation.Variable(FirstKnot));
    }

    /// <summary>The stage that runs on passing a knot, and takes up the next one.</summary>
    public Stage Knots { get; }

    public Node FirstKnot { get; }

    /// <summary>In <see cref="Knots"/>: the knot before the one that is being taken up.</summary>
    public Node? LastKnot => right;

    /// <summary>ρ at t = 0.</summary>
    public Node First => NodeMatrix.Dot(coefficients, Waves(0).Select(FirstKnot.Graph.Constant)) + FirstKnot;

    /// <summary>The terms that a0 to a4 multiply.</summary>
    public static double[] Waves(double day)
    {
        var (sin, cos) = Math.SinCos(2 * Math.PI * day / Year);
        return [1, cos, sin, cos * cos - sin * sin, 2 * sin * cos];
    }

    /// <summary>Says what the next knot is, given the next element of the run's vector.</summary>
    public void TakeKnots(Func<Node, Node> knotFromElement)
    {
        if (left is null || right is null)
            return;
        Knots.Set(left, right);
        Knots.Set(right, knotFromElement(Knots.Stream()));
    }

    /// <summary>
    /// Gives a stage its first columns, which <see cref="Schedule"/> fills: a step's length, and the time and ρ at its middle.
    /// </summary>
    public (Node Length, Node Time, Node Rho) AddTo(Stage stage)
    {
        Node length = stage.Column(), time = stage.Column();
        if (left is null || right is null)
            return (length, time, coefficients[0]);
        var rho = coefficients.Skip(1).Aggregate(coefficients[0], (sum, coefficient) => sum + coefficient * stage.Column());
        return (length, time, rho + stage.Column() * left + stage.Column() * right);
    }

    /// <summary>Appends a step to the schedule, after any knots that it passes.</summary>
    /// <param name="more">The data of any columns that the stage has after these.</param>
    /// <param name="firstKnot">The knot that the run starts from.</param>
    /// <param name="knotRow">The data of the knot stage at a knot.</param>
    public void Schedule(Schedule schedule, Stage stage, Step step, double[] more, int firstKnot = 0, Func<int, double[]>? knotRow = null)
    {
        if (left is null)
        {
            schedule.Add(stage, [step.Length, step.Middle, .. more]);
            return;
        }
        for (int knot = firstKnot + schedule.Iterations(Knots.Index); knot <= step.Knot; knot++)
            schedule.Add(Knots, knotRow?.Invoke(knot) ?? []);
        double along = step.Middle / KnotSpacing - step.Knot;
        schedule.Add(stage, [step.Length, step.Middle, .. Waves(step.Middle).AsSpan(1), 1 - along, along, .. more]);
    }
}
