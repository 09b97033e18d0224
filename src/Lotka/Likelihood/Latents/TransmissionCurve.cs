using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>
/// ρ(t) = a0 + a1 cos w + a2 sin w + a3 cos 2w + a4 sin 2w + u(t), with w = 2πt/365.25 and u linear between knots,
/// plus the effects of any covariates; or a0 alone, when transmission is constant.
/// </summary>
internal sealed class TransmissionCurve
{
    public const double Year = 365.25, KnotSpacing = Year / 4;

    // ρ, less the knots, is a sum of coefficients times functions of the day.
    private readonly List<(Node Coefficient, Func<double, double> Of)> terms;
    private readonly Dictionary<Stage, List<Func<Step, double>>> columns = [];
    private readonly Node level;
    private readonly Node? left, right;

    public TransmissionCurve(Computation computation, Problem problem, Func<string, Node> value)
    {
        bool seasonal = problem.Seasonal;
        level = value(Unknowns.Level);
        terms = [.. Enumerable.Range(1, seasonal ? Unknowns.Waves.Length - 1 : 0).Select(wave =>
            (value(Unknowns.Waves[wave]), (Func<double, double>)(day => Waves(day)[wave])))];
        foreach (var (covariate, lag) in problem.Climate.Terms)
            terms.Add((value(covariate.Effect(lag).Name),
                day => covariate.Anomaly(problem.DateOf(day), lag) / covariate.Deviation));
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
    public Node First => terms.Aggregate(level, (sum, term) => sum + term.Of(0) * term.Coefficient) + FirstKnot;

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
    /// Gives a stage its first columns, which <see cref="Schedule"/> fills: a step's length, and the time and
    /// ρ at its middle.
    /// </summary>
    public (Node Length, Node Time, Node Rho) AddTo(Stage stage)
    {
        Node length = Column(stage, step => step.Length), time = Column(stage, step => step.Middle);
        if (left is null || right is null)
            return (length, time, level);
        static double Along(Step step) => step.Middle / KnotSpacing - step.Knot;
        var rho =
            terms.Aggregate(level, (sum, term) => sum + term.Coefficient * Column(stage, step => term.Of(step.Middle)));
        return (length, time, rho + Column(stage, step => 1 - Along(step)) * left + Column(stage, Along) * right);
    }

    /// <summary>
    /// Gives a stage a column that <see cref="Schedule"/> fills. These come before any of the caller's own.
    /// </summary>
    public Node Column(Stage stage, Func<Step, double> value)
    {
        columns.TryAdd(stage, []);
        columns[stage].Add(value);
        return stage.Column();
    }

    /// <summary>Appends a step to the schedule, after any knots that it passes.</summary>
    /// <param name="more">The data of any columns that the stage has after these.</param>
    /// <param name="firstKnot">The knot that the run starts from.</param>
    /// <param name="knotRow">The data of the knot stage at a knot.</param>
    public void Schedule(Schedule schedule, Stage stage, Step step, double[] more, int firstKnot = 0,
        Func<int, double[]>? knotRow = null)
    {
        for (int knot = firstKnot + schedule.Iterations(Knots.Index); left is not null && knot <= step.Knot; knot++)
            schedule.Add(Knots, knotRow?.Invoke(knot) ?? []);
        schedule.Add(stage, [.. columns[stage].ConvertAll(column => column(step)), .. more]);
    }
}
