using Lotka.Compilation;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>
/// A continuous-time model's right-hand side, with the past that its delays need. The last state counts reported cases.
/// </summary>
internal sealed class RightHandSide
{
    private readonly Func<double, double>? transmission;
    private readonly Formula slopes, entering;
    private readonly Lazy<(Formula Values, (int Row, int Column)[] Places)> jacobian;

    // The states, the rate of each delay's flow, the transmission parameter, and the time.
    private readonly double[] inputs;
    private double earliest, latest;

    public RightHandSide(Model model, Func<double, double>? transmission)
    {
        this.transmission = transmission;
        var formulas = new ModelGraph(new Graph(), model);
        Histories = [.. formulas.Delays.Select(delay => new DelayHistory(delay.From, delay.Days.Value, delay.Loss.Value,
            delay.EnteringFor(formulas.Graph.One).Value))];
        int count = model.States.Count;
        Node[] nodes = formulas.Graph.Inputs(Dependence.State, count + Histories.Length + 2);
        if (transmission is not null)
            formulas = formulas.With(model.WithRole(ParameterRole.Transmission)!.Name, nodes[^2]);
        var all = formulas.At(nodes[^1]).Slopes(nodes[..count], nodes[count..^2]);
        (slopes, entering, inputs) =
            (new Formula(nodes, all.All), new Formula(nodes, all.Entering), new double[nodes.Length]);
        Forcing = new Forcing(all.All, nodes[^1]);
        jacobian = new(() => Differentiate(all.All, nodes, count));
    }

    public DelayHistory[] Histories { get; }

    public Forcing Forcing { get; }

    /// <summary>
    /// Keeps every time just inside a stretch, so that a rate that jumps at either end is taken from the right side.
    /// </summary>
    public void Confine(double from, double to)
    {
        double margin = Math.Min(AdaptiveSolver.Instant(from), (to - from) / 2);
        earliest = from + margin;
        latest = double.IsFinite(to) ? Math.Max(earliest, to - AdaptiveSolver.Instant(to)) : to;
    }

    public void Slopes(double time, ReadOnlySpan<double> state, Span<double> result) =>
        slopes.Evaluate(Inputs(time, state), result);

    public void Jacobian(double time, ReadOnlySpan<double> state, Matrix result)
    {
        var (formula, places) = jacobian.Value;
        double[] values = formula.Evaluate(Inputs(time, state));

        // A root or a power has no derivative at an empty compartment.
        for (int entry = 0; entry < places.Length; entry++)
            result[places[entry].Row, places[entry].Column] = double.IsFinite(values[entry]) ? values[entry] : 0;
    }

    /// <summary>Adds the solver's last step to each delay's past.</summary>
    public void Remember(AdaptiveSolver solver)
    {
        if (Histories.Length == 0)
            return;
        double[] state = new double[solver.State.Length];
        double[][] samples = Array.ConvertAll(DelayHistory.Shares, share =>
        {
            double time = double.Lerp(solver.StepStart, solver.Time, share);
            solver.Interpolate(time, state);
            return entering.Evaluate(Inputs(time, state));
        });
        for (int delay = 0; delay < Histories.Length; delay++)
            Histories[delay].Record(solver.StepStart, solver.Time, Statistics.Column(samples, delay));
    }

    private static (Formula, (int, int)[]) Differentiate(Node[] slopes, Node[] inputs, int states)
    {
        var columns = inputs[..states].Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var entries = slopes
            .SelectMany((slope, row) => Derivatives.Sparse(slope, columns).Select(entry => (row, entry))).ToList();
        return (new Formula(inputs, entries.ConvertAll(at => at.entry.Slope)),
            [.. entries.Select(at => (at.row, at.entry.Input))]);
    }

    private double[] Inputs(double time, ReadOnlySpan<double> state)
    {
        time = Math.Clamp(time, earliest, latest);
        state.CopyTo(inputs);
        for (int delay = 0; delay < Histories.Length; delay++)
            inputs[state.Length - 1 + delay] = Histories[delay].Leaving(time);
        (inputs[^2], inputs[^1]) = (transmission?.Invoke(time) ?? 0, time);
        return inputs;
    }
}
