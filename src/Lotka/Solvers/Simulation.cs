using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Solvers;

/// <summary>A model's deterministic solution, taken forward in time.</summary>
internal sealed class Simulation
{
    private readonly Model model;
    private readonly DormandPrince solver;

    /// <param name="transmission">The value of the model's transmission parameter on each day; null to leave it as it is.</param>
    public Simulation(Model model, double[] start, Func<double, double>? transmission = null)
    {
        this.model = model;
        var graph = new Graph();
        Node[] inputs = graph.Inputs(Dependence.State, model.States.Count + 1);
        var formulas = new ModelGraph(graph, model);
        if (transmission is not null)
            formulas = formulas.With(model.WithRole(ParameterRole.Transmission)!.Name, inputs[^1]);
        var formula = new Formula(inputs, formulas.Slopes(inputs[..^1]).All);

        // The last element counts reports in the state, and holds the transmission parameter among the inputs.
        double[] values = new double[inputs.Length];
        solver = new DormandPrince(
            (time, state, result) =>
            {
                state.CopyTo(values);
                values[^1] = transmission?.Invoke(time) ?? 0;
                formula.Evaluate(values, result);
            },
            [.. start, 0]);
    }

    public ReadOnlySpan<double> State => solver.State.AsSpan(..^1);

    /// <summary>Solves up to <paramref name="day"/>, and returns the cases reported on the way.</summary>
    public double AdvanceTo(double day)
    {
        solver.State[^1] = 0;
        if (!solver.AdvanceTo(day))
            throw new InputException($"{model.Name} cannot be solved past day {Wording.Number(solver.Time)}: a rate there is undefined, infinite or above about 10,000 a day. Check the parameters and the start.");
        double rounding = 1e-9 * solver.State.Max(Math.Abs);
        int negative = Array.FindIndex(solver.State, 0, model.States.Count, size => size < -rounding);
        return negative < 0
            ? solver.State[^1]
            : throw new InputException($"{model.States[negative].Name} of {model.Name} falls below zero by day {Wording.Number(day)}. Each flow out of it must stop when it is empty.");
    }
}
