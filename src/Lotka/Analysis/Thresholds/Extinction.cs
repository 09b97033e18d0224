using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>The chance that infection dies out while it is still rare.</summary>
/// <param name="Probability">The chance for one newly infected host.</param>
/// <param name="Start">The compartment that most new host infections enter.</param>
/// <param name="From">
/// The chance for one individual who has just entered each compartment on the path to transmission.
/// </param>
internal sealed record Extinction(double Probability, string Start, IReadOnlyDictionary<string, double> From)
{
    /// <summary>Null when infection cannot spread at all, or a rate or a step's chance is impossible.</summary>
    public static Extinction? Of(ModelAnalysis analysis)
    {
        if (analysis is not { Linear: { States.Length: > 0 } linear, Relation: var relation })
            return null;
        var process = new BranchingProcess(analysis);
        if (!process.IsPossible || (relation.R0 > 1
            ? Survival(process, linear.States.Length)
            : new double[linear.States.Length]) is not { } p)
            return null;
        double[] shares = analysis.R0 > 0 ? relation.TypicalInfection().Seed : new double[p.Length];
        string Name(int type) => analysis.Model.States[linear.States[type]].Name;
        int usual = linear.Entries.MaxBy(type => Math.Round(shares[type], 9));
        return new(1 - p[usual], Name(usual), Enumerable.Range(0, p.Length).ToDictionary(Name, type => 1 - p[type]));
    }

    // The largest fixed point. Iterating from 1 falls toward it, but slowly near the threshold, so Newton's
    // method finishes.
    private static double[]? Survival(BranchingProcess process, int types)
    {
        const double Nudge = 1e-8;
        double[] p = [.. Enumerable.Repeat(1.0, types)];
        for (int generation = 0; generation < 100; generation++)
            p = process.Survival(p);
        var system = new LuDecomposition(types);
        for (int iteration = 0; iteration < 100; iteration++)
        {
            double[] next = process.Survival(p), residual = Vectors.Difference(next, p);
            if (residual.Max(Math.Abs) < 1e-15)
                return next;
            double[][] nudged =
                [.. p.Select((value, type) => process.Survival([.. p[..type], value + Nudge, .. p[(type + 1)..]]))];
            system.Factor(1, Matrix.Of(types, (row, column) => (nudged[column][row] - next[row]) / Nudge));
            system.Solve(residual);
            p = [.. p.Zip(residual, (value, change) => Math.Clamp(value + change, 0, 1))];
        }
        return Vectors.Difference(process.Survival(p), p).All(error => Math.Abs(error) < 1e-12) ? p : null;
    }
}
