using Lotka.Compilation;
using Lotka.Models;
using MathNet.Numerics.LinearAlgebra;

namespace Lotka.Analysis;

/// <summary>Finds the equilibrium that an invading infection settles at.</summary>
internal static class EndemicState
{
    /// <summary>
    /// Backward Euler steps that grow longer until they are Newton's. They damp the slow waves on the way, and keep any
    /// total that the flows conserve. Null when R0 is 1 or less, or the infection burns out.
    /// </summary>
    public static double[]? Of(Model model)
    {
        if (NextGeneration.Of(model).R0 <= 1)
            return null;
        var formulas = new ModelGraph(new Graph(), model);
        int size = model.States.Count;
        Node[] state = formulas.Graph.Inputs(Dependence.State, size), slopes = formulas.Slopes(state).States;
        var formula = new Formula(state, [.. slopes, .. slopes.SelectMany(slope => Derivatives.Gradient(slope, state))]);
        int[] infected = Linearisation.Of(formulas).States;

        var x = Vector<double>.Build.Dense(Introduction.Of(model));
        double days = 1, first = infected.Sum(x.At);
        for (int iteration = 0; iteration < 5000 && infected.Sum(x.At) > 1e-12 * first; iteration++)
        {
            double[] values = formula.Evaluate(x.AsArray());
            var system = Matrix<double>.Build.Dense(size, size, (i, j) => (i == j ? 1 / days : 0) - values[size + i * size + j]);
            var change = system.Solve(Vector<double>.Build.Dense(values[..size]));
            double largest = Enumerable.Range(0, size).Max(i => change[i] == 0 ? 0 : Math.Abs(change[i]) / (change[i] < 0 ? x[i] : x[i] + change[i]));
            if (!(largest <= 1) || Enumerable.Range(0, size).Any(i => change[i] < -0.9 * x[i]))
            {
                days /= 3;
                continue;
            }
            x += change;
            if (largest < 1e-9 && days >= 1e6)
                return x.AsArray();
            days = Math.Min(1.5 * days, 1e7);
        }
        return null;
    }
}
