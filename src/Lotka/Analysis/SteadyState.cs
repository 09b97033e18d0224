using Lotka.Compilation;
using Lotka.Models;
using MathNet.Numerics.LinearAlgebra;

namespace Lotka.Analysis;

/// <summary>Finds the equilibrium that a state leads to.</summary>
internal static class SteadyState
{
    // A compartment below this share of the most that it has held is on its way to empty.
    private const double Vanished = 1e-14;

    /// <summary>
    /// Backward Euler steps that grow longer until they are Newton's. They damp the slow waves on the way, and keep any
    /// total that the flows conserve. Null when the state does not settle.
    /// </summary>
    public static double[]? From(Model model, double[] start)
    {
        var formulas = new ModelGraph(new Graph(), model);
        int size = start.Length;
        Node[] state = formulas.Graph.Inputs(Dependence.State, size), slopes = formulas.Slopes(state).States;
        var columns = state.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var entries = slopes.SelectMany((slope, row) =>
            Derivatives.Sparse(slope, columns).Select(term => (Row: row, term.Input, term.Slope))).ToArray();
        var formula = new Formula(state, [.. slopes, .. entries.Select(entry => entry.Slope)]);

        double[] x = [.. start], most = [.. start];
        double days = 1;
        for (int iteration = 0; iteration < 3000 && days > 1e-9; iteration++)
        {
            // An empty compartment that nothing feeds stays out of the system, so that rounding cannot seed it.
            double[] values = formula.Evaluate(x);
            var system = Matrix<double>.Build.DenseDiagonal(size, 1 / days);
            var live = Fed(x, values, entries.Where((_, index) => values[size + index] != 0).Select(entry => (entry.Row, entry.Input)));
            foreach (var (index, (row, column, _)) in entries.Index().Where(entry => live[entry.Item.Row] && live[entry.Item.Input]))
                system[row, column] -= values[size + index];
            var change = system.Solve(Vector<double>.Build.Dense(values[..size]));
            if (!Enumerable.Range(0, size).All(i => change[i] >= -0.9 * x[i] && double.IsFinite(change[i])))
            {
                days /= 3;
                continue;
            }
            bool settled = days >= 1e6 && Enumerable.Range(0, size).All(i => Math.Abs(change[i]) <= 1e-9 * x[i]);
            for (int i = 0; i < size; i++)
            {
                most[i] = Math.Max(most[i], x[i] += change[i]);
                x[i] = change[i] < 0 && x[i] < Vanished * most[i] ? 0 : x[i];
            }
            if (settled)
                return x;
            days = Math.Min(1.5 * days, 1e7);
        }
        return null;
    }

    private static bool[] Fed(double[] x, double[] slopes, IEnumerable<(int Row, int Column)> links)
    {
        bool[] live = [.. x.Select((size, i) => size > 0 || slopes[i] != 0)];
        var targets = links.ToLookup(link => link.Column, link => link.Row);
        var pending = new Queue<int>(Enumerable.Range(0, x.Length).Where(i => live[i]));
        while (pending.TryDequeue(out int next))
        {
            foreach (int target in targets[next].Where(target => !live[target]))
            {
                live[target] = true;
                pending.Enqueue(target);
            }
        }
        return live;
    }
}
