using Lotka.Compilation;
using Lotka.Models;
using Lotka.Numerics;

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
        Node[] state = formulas.Graph.Inputs(Dependence.State, size);
        var slopes = new NumericSlopes(state, formulas.Slopes(state).States);

        double[] x = [.. start], most = [.. start];
        var (system, jacobian, days) = (new LuDecomposition(size), new Matrix(size), 1.0);
        for (int iteration = 0; iteration < 3000 && days > 1e-9; iteration++)
        {
            for (int row = 0; row < size; row++)
                jacobian.Row(row).Clear();
            double[] change = slopes.At(x, (row, column, slope) => jacobian[row, column] = slope);
            LeaveOutUnfed(jacobian, x, change);
            system.Factor(1 / days, jacobian);
            system.Solve(change);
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

    // An empty compartment that nothing feeds stays out of the system, so that rounding cannot seed it.
    private static void LeaveOutUnfed(Matrix jacobian, double[] x, double[] slopes)
    {
        List<int> unfed = [.. Enumerable.Range(0, x.Length).Where(i => !(x[i] > 0 || slopes[i] != 0))];
        var pending = new Queue<int>(Enumerable.Range(0, x.Length).Except(unfed));
        while (pending.TryDequeue(out int source))
        {
            unfed.FindAll(target => jacobian[target, source] != 0).ForEach(pending.Enqueue);
            unfed.RemoveAll(target => jacobian[target, source] != 0);
        }
        foreach (int empty in unfed)
        {
            for (int other = 0; other < x.Length; other++)
                jacobian[empty, other] = jacobian[other, empty] = 0;
        }
    }
}
