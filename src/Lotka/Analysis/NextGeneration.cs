using Lotka.Compilation;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Analysis;

/// <summary>
/// R0, the generation kernel Φ and the Euler–Lotka relation Φ̂(λ) = 1, for one set of parameter values.
/// Φ̂(λ) is the spectral radius of F·(V + λ)⁻¹, so that R0 = Φ̂(0).
/// </summary>
internal sealed class NextGeneration
{
    private readonly Matrix f, v;
    private readonly int[] entries;

    public NextGeneration(Matrix f, Matrix v, int[] entries)
    {
        (this.f, this.v, this.entries) = (f, v, entries);
        R0 = Transform(0);
    }

    /// <summary>New host infections from one host infection, when all others are susceptible.</summary>
    public double R0 { get; }

    /// <summary>The relation holds only above this growth rate: minus the slowest rate of leaving the path to transmission.</summary>
    public double LowestGrowthRate => new Matrix(v.Size).Plus(-1, v).Perron().Value;

    /// <summary>The mean of the generation kernel: days from a host's infection to the host infections that it causes.</summary>
    public double GenerationTime
    {
        get
        {
            var (seed, weights) = TypicalInfection();
            return Vectors.Dot(weights, Stay(0, Stay(0, seed)!)) / R0;
        }
    }

    /// <summary>The relation at a model's own parameter values.</summary>
    /// <exception cref="InputException">The model has no steady infection-free state, no infection flow, or an infection that never ends.</exception>
    public static NextGeneration Of(Model model)
    {
        InfectionFreeState.Of(model);
        if (!model.Flows.Any(flow => flow.IsInfection))
            throw new InputException($"{model.Name} has no R0, because no flow is marked [infection]. Mark the flow in which hosts are infected.");
        var linear = Linearisation.Of(new ModelGraph(new Graph(), model));
        if (linear.Backward is { } backward)
            throw backward.Place.Error("this flow's rate is negative when infection is rare. Write it from its true source to its true target, with a positive rate.");
        var relation = Of(linear);
        if (double.IsFinite(relation.R0))
            return relation;
        int endless = Array.FindIndex(linear.States, state => linear.ExitRates[state].Value <= 0);
        throw new InputException($"{model.Name} has no finite R0 at these values: " + (endless >= 0
            ? $"nothing ever leaves {model.States[linear.States[endless]].Name}, so infection there never ends. Give it a rate of leaving above zero."
            : "infection never ends, or a rate is undefined when it is rare. Check for a rate of zero, and for an infection flow without its mark."));
    }

    /// <summary>The relation of a linearisation whose entries are all constants.</summary>
    public static NextGeneration Of(Linearisation linear) => new(Values(linear.F), Values(linear.V), linear.Entries);

    public static Matrix Values(Node[][] constants) => Matrix.Of(constants.Length, (row, column) => constants[row][column].Value);

    /// <summary>Φ̂(λ); infinite at and below <see cref="LowestGrowthRate"/>.</summary>
    public double Transform(double lambda) => entries.Length switch
    {
        0 => 0,
        1 => Stay(lambda, Unit(entries[0])) is { } stay ? Vectors.Dot(f.Row(entries[0]), stay) : double.PositiveInfinity,
        _ => Offspring(lambda)?.Perron().Value ?? double.PositiveInfinity,
    };

    /// <summary>The R0 at which infection would grow at <paramref name="lambda"/>; null outside the relation's range.</summary>
    public double? R0At(double lambda) => R0 / Transform(lambda) is > 0 and < double.PositiveInfinity and var r0 ? r0 : null;

    /// <summary>The growth rate if transmission were scaled to give <paramref name="r0"/>. NaN when infection cannot spread.</summary>
    public double GrowthRateAt(double r0)
    {
        if (!(R0 > 0 && r0 > 0 && double.IsFinite(r0 / R0)))
            return double.NaN;
        double Excess(double lambda) => Math.Log(Transform(lambda) * r0 / R0);
        double slowest = double.PositiveInfinity;
        for (int i = 0; i < v.Size; i++)
            slowest = Math.Min(slowest, v[i, i]);
        if (r0 <= 1)
            return r0 == 1 ? 0 : Roots.Find(Excess, -slowest, 0, 1e-13 * slowest);
        (double low, double high) = (0, 4 * slowest);
        while (Excess(high) > 0)
            (low, high) = (high, 4 * high);
        return Roots.Find(Excess, low, high, 1e-13 * high);
    }

    /// <summary>Φ on days 0, 1, 2 and so on: host infections a day caused by one host infection of that age. Its integral is R0.</summary>
    public IEnumerable<double> Kernel()
    {
        var (seed, weights) = TypicalInfection();
        var solver = new DormandPrince((_, x, slopes) => Vectors.Difference(new double[x.Length], v.Times(x)).CopyTo(slopes), seed);
        for (int day = 0; solver.AdvanceTo(day); day++)
            yield return Vectors.Dot(weights, solver.State);
    }

    /// <summary>What one individual in each compartment adds to future infection: the left eigenvector of F − V.</summary>
    public double[] ReproductiveValues() => f.Plus(-1, v).Perron().Left;

    // Where a typical new infection starts, and how fast each compartment causes typical new infections.
    private (double[] Seed, double[] Weights) TypicalInfection()
    {
        var (_, right, left) = Offspring(0)!.Perron();
        double[] seed = new double[v.Size], weights = new double[v.Size];
        for (int type = 0; type < entries.Length; type++)
        {
            seed[entries[type]] = right[type];
            Vectors.AddScaled(weights, left[type] / Vectors.Dot(left, right), f.Row(entries[type]));
        }
        return (seed, weights);
    }

    private Matrix? Offspring(double lambda)
    {
        double[]?[] stays = Array.ConvertAll(entries, entry => Stay(lambda, Unit(entry)));
        return stays[0] is null ? null : Matrix.Of(entries.Length, (child, parent) => Vectors.Dot(f.Row(entries[child]), stays[parent]));
    }

    private double[] Unit(int index)
    {
        double[] unit = new double[v.Size];
        unit[index] = 1;
        return unit;
    }

    // (V + λ)⁻¹·seed, the discounted days spent in each compartment. Every pivot is positive exactly when λ is in range.
    private double[]? Stay(double lambda, double[] seed)
    {
        var a = v.PlusDiagonal(lambda);
        double[] x = [.. seed];
        for (int pivot = 0; pivot < x.Length; pivot++)
        {
            if (!(a[pivot, pivot] > 0))
                return null;
            for (int row = pivot + 1; row < x.Length; row++)
            {
                if (a[row, pivot] == 0)
                    continue;
                double factor = -a[row, pivot] / a[pivot, pivot];
                Vectors.AddScaled(a.Row(row), factor, a.Row(pivot));
                x[row] += factor * x[pivot];
            }
        }
        for (int row = x.Length - 1; row >= 0; row--)
            x[row] = (x[row] - Vectors.Dot(a.Row(row)[(row + 1)..], x.AsSpan(row + 1))) / a[row, row];
        return x;
    }
}
