using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Reproduction;

/// <summary>
/// The matrix that takes rare infection through one season when new host infections are divided by R:
/// x′ = (F(t)/R − V(t))·x. A run's vector is a draw's unknowns, log R, the <see cref="InfectionFreePath"/> at the
/// season's start, the season's knots, and any weights of <see cref="Depletion"/>.
/// </summary>
internal sealed class Monodromy
{
    private readonly DrivenModel driven;
    private readonly InfectionFreePath path;
    private readonly ModelGraph formulas;
    private readonly Stage steps, ending, weighing;
    private readonly Dictionary<Flow, Node> weights;
    private readonly DelayMemory memory;
    private readonly Executable executable;
    private readonly Output[] entries;
    private readonly Linearisation shape;
    private readonly Node length;
    private readonly Node[] free;

    // The columns share their coefficients, which depend on the path alone.
    private readonly Dictionary<string, Node[][]> coefficients = [];

    /// <param name="weighted">The flows that count by a weight, which changes from slice to slice.</param>
    public Monodromy(Problem problem, double shortestStep, Flow[] weighted)
    {
        path = new InfectionFreePath(problem.Model);
        driven = new DrivenModel(problem, 1 + path.Count);
        var computation = driven.Computation;
        driven.Curve.TakeKnots(knot => knot);
        (steps, ending, weighing) = (computation.Stage(), computation.Stage(), computation.Stage());

        // An iteration takes one element of the vector, so a slice's weights are shifted in one by one.
        Node[] register = Array.ConvertAll(weighted, _ => computation.Variable(driven.Graph.One));
        if (register.Length > 0)
            weighing.Set(register, [.. register[1..], weighing.Stream()]);
        weights = weighted.Zip(register).ToDictionary();
        (length, formulas) = driven.During(steps);
        free = Array.ConvertAll(driven.Extra[1..], computation.Variable);
        shape = new Linearisation(formulas, path.Whole(driven.Graph, free));
        memory = new DelayMemory(steps, shape.Delays, driven.AtStart, length, shortestStep);

        // The columns are stepped one after another, so that each stays in registers.
        int size = shape.States.Length + memory.Slots;
        var columns = NodeMatrix.Of(size, size, (i, j) => computation.Variable(driven.Graph.Constant(i == j ? 1 : 0)));
        steps.Set(free, RungeKutta.Step(free, length, x => path.Slopes(formulas, x)));
        foreach (var column in columns)
            steps.Set(column, Stepped(column));
        entries = [.. columns.SelectMany(column => column).Select(ending.Output)];
        executable = new Executable(computation, null, Backends.Fastest);
    }

    public Batches Through(Step[] season, Workers workers)
    {
        var schedule = new Schedule(driven.Computation);
        for (int step = 0; step < season.Length; step++)
        {
            for (int flow = 0; flow < weights.Count && step % Depletion.StepsASlice(season) == 0; flow++)
                schedule.Add(weighing);
            driven.Curve.Schedule(schedule, steps, season[step], memory.Row(season, step), season[0].Knot);
        }
        schedule.Add(ending);
        return new Batches(executable, schedule, workers);
    }

    /// <summary>The log of the leading Floquet multiplier of a finished run.</summary>
    public double LogMultiplier(Runner runner, int lane)
    {
        double[] values = new double[entries.Length];
        for (int entry = 0; entry < values.Length; entry++)
            runner.Read(lane, entries[entry], values.AsSpan(entry, 1));
        return Math.Log(new Matrix(shape.States.Length + memory.Slots, values).SpectralRadius());
    }

    private Node[] Stepped(Node[] column)
    {
        // The number waiting follows from the slots. As a compartment of its own it would add a false multiplier.
        int size = shape.States.Length, end = size + shape.Delays.Length;
        Node[] state = column[..size], slots = column[size..], leaving = memory.Leaving(slots);
        foreach (var (index, delay) in shape.Delays.Index())
            state[delay.From] = memory.Waiting(index, slots, length);

        Node[] moved = RungeKutta.Step([.. state, .. leaving.Select(_ => driven.Graph.Zero), .. free], length, x =>
        {
            Node[] slopes = [.. Coefficients(x[end..]).Select(row => NodeMatrix.Dot(row, x))];
            foreach (var (delay, rate) in shape.Delays.Zip(leaving).Where(pair => pair.First.To is not null))
                slopes[delay.To!.Value] += rate;
            Node[] entering = Array.ConvertAll(shape.Delays, delay => slopes[delay.From] + delay.Loss * x[delay.From]);
            foreach (var (delay, rate) in shape.Delays.Zip(leaving))
                slopes[delay.From] -= rate;
            return [.. slopes, .. entering, .. path.Slopes(formulas, x[end..])];
        });
        return [.. moved[..size], .. memory.After(slots, moved[size..end], length)];
    }

    // F/R − V, without the delays' flows.
    private Node[][] Coefficients(Node[] at)
    {
        string key = string.Join(' ', at.Select(node => node.Id));
        if (coefficients.TryGetValue(key, out var known))
            return known;
        var linear = new Linearisation(formulas, path.Whole(driven.Graph, at),
            flow => weights.GetValueOrDefault(flow, driven.Graph.One));
        var (share, v) = ((-driven.Extra[0]).Exp(), linear.WithDelaysAt(_ => driven.Graph.Zero));
        return coefficients[key] = NodeMatrix.Of(v.Length, v.Length, (i, j) => share * linear.F[i][j] - v[i][j]);
    }
}
