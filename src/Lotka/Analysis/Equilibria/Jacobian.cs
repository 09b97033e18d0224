using Lotka.Compilation;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>
/// A model's linear dynamics near an equilibrium. Those in a delay are spread over the time that they have waited,
/// as a Legendre series m₀, m₁, … whose first term is the compartment itself. The compartment is thus the integral of
/// its past entries, and lacks the spurious root −Loss that it has when it is written as a delay differential equation.
/// </summary>
internal static class Jacobian
{
    private const int MostTerms = 24, FewestTerms = 6, TermsInAll = 300;

    /// <summary>The compartments come first, then the further terms of each delay.</summary>
    public static Matrix At(Model model, double[] equilibrium)
    {
        var formulas = new ModelGraph(new Graph(), model);
        int size = equilibrium.Length, count = formulas.Delays.Count;
        int terms = Math.Clamp(TermsInAll / Math.Max(count, 1), FewestTerms, MostTerms),
            order = size + count * (terms - 1);
        int Term(int delay, int k) => k == 0 ? formulas.Delays[delay].From : size + delay * (terms - 1) + k - 1;

        // The slopes depend on the compartments and on each delay's flow, which is the density at the end of the
        // wait: Σ mₖ / days.
        var (partials, jacobian) = (Partials(formulas, equilibrium), new Matrix(order));
        void Fill(int row, double factor, int slope)
        {
            Vectors.AddScaled(jacobian.Row(row), factor, partials.Row(slope)[..size]);
            foreach (var (index, delay) in formulas.Delays.Index())
            {
                for (int k = 0; k < terms; k++)
                    jacobian[row, Term(index, k)] += factor * partials[slope, size + index] / delay.Days.Value;
            }
        }
        for (int row = 0; row < size; row++)
            Fill(row, 1, row);

        // Galerkin's method for ageing in the wait: mₖ′ = (2k + 1)·((−1)ᵏ·entering − Σ ±mⱼ / days) − Loss·mₖ.
        foreach (var (index, delay) in formulas.Delays.Index())
        {
            for (int k = 1; k < terms; k++)
            {
                Fill(Term(index, k), (k % 2 == 0 ? 1 : -1) * (2 * k + 1), size + index);
                for (int j = 0; j < terms; j++)
                    jacobian[Term(index, k), Term(index, j)] -=
                        (j < k && (k - j) % 2 == 1 ? -1 : 1) * (2 * k + 1) / delay.Days.Value;
                jacobian[Term(index, k), Term(index, k)] -= delay.Loss.Value;
            }
        }
        return jacobian;
    }

    // Rows are the compartments' slopes, then the rates of entering each delay. Columns are the compartments,
    // then the delays' flows.
    private static Matrix Partials(ModelGraph formulas, double[] equilibrium)
    {
        int size = equilibrium.Length;
        Node[] inputs = formulas.Graph.Inputs(Dependence.State, size + formulas.Delays.Count);
        var slopes = formulas.Slopes(inputs[..size], inputs[size..]);
        double[] point =
            [.. equilibrium, .. formulas.Delays.Select(delay => delay.SteadyRate.Value * equilibrium[delay.From])];
        var partials = new Matrix(inputs.Length);
        new NumericSlopes(inputs, [.. slopes.States, .. slopes.Entering])
            .At(point, (row, column, slope) => partials[row, column] = slope);
        return partials;
    }
}
