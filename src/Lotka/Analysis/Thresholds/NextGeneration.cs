using System.Runtime.CompilerServices;
using Lotka.Compilation;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>A delay in numbers, with its ends as rows of V.</summary>
internal sealed record Wait(int From, int? To, double Days, double Loss)
{
    /// <summary>
    /// The flow per individual waiting while entries grow at <paramref name="lambda"/>: s / (e^(s·Days) − 1),
    /// with s = λ + Loss.
    /// </summary>
    public double Rate(double lambda)
    {
        double x = (lambda + Loss) * Days;
        return (Math.Abs(x) < 1e-4 ? 1 - x / 2 + x * x / 12 : x / (Math.Exp(x) - 1)) / Days;
    }

    /// <summary>The derivative of <see cref="Rate"/> at λ = 0.</summary>
    public double Slope =>
        Loss * Days is var x and > 1e-4 ? Rate(0) / Loss - Rate(0) * Days / (1 - Math.Exp(-x)) : Loss * Days / 6 - 0.5;
}

/// <summary>
/// R0, the generation kernel Φ and the Euler–Lotka relation Φ̂(λ) = 1, for one set of parameter values.
/// Φ̂(λ) is the spectral radius of F·(V + λ)⁻¹, so that R0 = Φ̂(0). A delay makes its entries of V depend on λ,
/// exactly. In discrete time e^λ − 1 takes the place of λ.
/// </summary>
internal sealed class NextGeneration
{
    private readonly bool discrete;

    public NextGeneration(Matrix f, Matrix v, int[] entries, Wait[] waits, bool discrete = false)
    {
        (F, V, Entries, Waits, this.discrete) = (f, v, entries, waits, discrete);
        R0 = Transform(0);
    }

    public Matrix F { get; }

    /// <summary>With each delay at its steady rate.</summary>
    public Matrix V { get; }

    /// <summary>The rows that new infections enter.</summary>
    public int[] Entries { get; }

    public Wait[] Waits { get; }

    /// <summary>
    /// New host infections from one host infection, when all others are susceptible.
    /// Infinite when infection never ends.
    /// </summary>
    public double R0 { get; }

    /// <summary>
    /// The relation holds only above this growth rate: minus the slowest rate of leaving the path to transmission.
    /// </summary>
    public double LowestGrowthRate
    {
        get
        {
            double low = Floor, high = 1;
            for (int halving = 0; halving < 200 && Math.BitIncrement(low) < high; halving++)
                (low, high) = Stays((low + high) / 2, []) is null ? ((low + high) / 2, high) : (low, (low + high) / 2);
            return low;
        }
    }

    /// <summary>
    /// The mean of the generation kernel: days from a host's infection to the host infections that it causes.
    /// </summary>
    public double GenerationTime
    {
        get
        {
            // −Φ̂′(0)/R0, where the derivative of V + λ is the identity but for the delays.
            var (seed, weights) = TypicalInfection();
            double[] stay = Stays(0, [seed])![0], weighted = [.. stay];
            foreach (var wait in Waits)
            {
                weighted[wait.From] += wait.Slope * stay[wait.From];
                if (wait.To is { } to)
                    weighted[to] -= wait.Slope * stay[wait.From];
            }
            return Vectors.Dot(weights, Stays(0, [weighted])![0]) / R0;
        }
    }

    /// <summary>The root of Φ̂(λ) = 1. NaN when infection cannot spread.</summary>
    public double GrowthRate => Root(1);

    // No lower than any root. A delay sets no limit of its own, short of overflow.
    private double Floor
    {
        get
        {
            double slowest = Waits.Length > 0 ? 600 / Waits.Sum(wait => wait.Days) : double.PositiveInfinity;
            for (int i = 0; i < V.Size; i++)
                slowest = Array.Exists(Waits, wait => wait.From == i) ? slowest : Math.Min(slowest, V[i, i]);
            return discrete ? Math.Log(Math.Max(1 - slowest, 1e-15)) : -slowest;
        }
    }

    public static NextGeneration Of(Model model)
    {
        if (!model.HasInfectionFlow)
            throw new InputException($"{model.Name} has no R0, because no flow is marked [infection]. "
                + "Mark the flow in which the infected infect hosts, if there is one.");
        var linear = Linearisation.Of(model);
        var relation = Of(linear, model.IsDiscrete);
        if (double.IsFinite(relation.R0))
            return relation;
        int endless = Array.FindIndex(linear.States, state => linear.ExitRates[state].Value <= 0);
        throw new InputException($"{model.Name} has no finite R0 at these values: " + (endless >= 0
            ? $"nothing ever leaves {model.States[linear.States[endless]].Name}, so infection there never ends. "
                + "Give it a rate of leaving above zero."
            : "infection never ends, or a rate is undefined when it is rare. "
                + "Check for a rate of zero, and for an infection flow without its mark."));
    }

    /// <summary>The relation of a linearisation whose entries are all constants. Its R0 may be infinite.</summary>
    public static NextGeneration Of(Linearisation linear, bool discrete = false) => linear.Backward is { } backward
        ? throw backward.Place.Error("this flow's rate is negative when infection is rare. "
            + "Write it from its true source to its true target, with a positive rate.")
        : new(Values(linear.F), Values(linear.V), linear.Entries,
            Array.ConvertAll(linear.Delays,
                delay => new Wait(delay.From, delay.To, delay.Days.Value, delay.Loss.Value)), discrete);

    public static Matrix Values(Node[][] constants) =>
        Matrix.Of(constants.Length, (row, column) => constants[row][column].Value);

    /// <summary>Φ̂(λ); infinite at and below <see cref="LowestGrowthRate"/>.</summary>
    public double Transform(double lambda) => Entries.Length switch
    {
        0 => 0,
        1 => Stays(lambda, Seeds()) is [var stay] ? Vectors.Dot(F.Row(Entries[0]), stay) : double.PositiveInfinity,
        _ => Offspring(lambda) is { } offspring ? PerronRoot.Of(offspring) : double.PositiveInfinity,
    };

    /// <summary>
    /// The R0 at which infection would grow at <paramref name="lambda"/>; null outside the relation's range.
    /// </summary>
    public double? R0At(double lambda) =>
        R0 / Transform(lambda) is > 0 and < double.PositiveInfinity and var r0 ? r0 : null;

    /// <summary>
    /// The growth rate if transmission were scaled to give <paramref name="r0"/>. NaN when infection cannot spread.
    /// </summary>
    public double GrowthRateAt(double r0) => Root(r0 / R0);

    /// <summary>
    /// The next-generation matrix among the entries, discounted at <paramref name="lambda"/>; null outside the
    /// relation's range.
    /// </summary>
    public Matrix? Offspring(double lambda) => Stays(lambda, Seeds()) is { } stays
        ? Matrix.Of(Entries.Length, (child, parent) => Vectors.Dot(F.Row(Entries[child]), stays[parent]))
        : null;

    /// <summary>
    /// Where a typical new infection starts, and how fast each compartment causes typical new infections.
    /// </summary>
    /// <param name="lambda">
    /// The growth rate at which the mix of infections is taken. It must be above zero when R0 is infinite.
    /// </param>
    public (double[] Seed, double[] Weights) TypicalInfection(double lambda = 0)
    {
        var (_, right, left) = Offspring(lambda)!.Perron();
        double[] seed = new double[V.Size], weights = new double[V.Size];
        for (int type = 0; type < Entries.Length; type++)
        {
            seed[Entries[type]] = right[type];
            Vectors.AddScaled(weights, left[type] / Vectors.Dot(left, right), F.Row(Entries[type]));
        }
        return (seed, weights);
    }

    // One unit in each entry.
    private double[][] Seeds()
    {
        double[][] seeds = new double[Entries.Length][];
        for (int type = 0; type < seeds.Length; type++)
            (seeds[type] = new double[V.Size])[Entries[type]] = 1;
        return seeds;
    }

    private double Root(double scale)
    {
        if (!(R0 > 0 && scale > 0 && double.IsFinite(scale)))
            return double.NaN;
        double Excess(double lambda) => Math.Log(Transform(lambda) * scale);
        double floor = Floor;
        if (scale * R0 <= 1)
            return scale * R0 == 1 ? 0 : Roots.Find(Excess, floor, 0, -1e-13 * floor);
        (double low, double high) = (0, floor < 0 ? Math.Min(-4 * floor, 1) : 1);
        while (Excess(high) > 0)
            (low, high) = (high, 4 * high);
        return Roots.Find(Excess, low, high, 1e-13 * high);
    }

    // (V + λ)⁻¹·seed in place of each seed: the discounted days spent in each compartment. Every pivot is positive
    // exactly when λ is in range.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][]? Stays(double lambda, double[][] seeds)
    {
        var a = V.PlusDiagonal(discrete ? Math.Exp(lambda) - 1 : lambda);
        foreach (var wait in Waits)
        {
            // The entries may become tiny, so no rounding may be left of the steady rate.
            // The first term is Rate + λ + Loss.
            static double Rest(double entry, double part) =>
                Math.Abs(entry - part) > 1e-12 * Math.Abs(part) ? entry - part : 0;
            a[wait.From, wait.From] = (wait with { Loss = -wait.Loss })
                .Rate(-lambda) + Rest(V[wait.From, wait.From], wait.Rate(0) + wait.Loss);
            if (wait.To is { } to)
                a[to, wait.From] = Rest(V[to, wait.From], -wait.Rate(0)) - wait.Rate(lambda);
        }
        for (int pivot = 0; pivot < a.Size; pivot++)
        {
            if (!(a[pivot, pivot] > 0))
                return null;
            for (int row = pivot + 1; row < a.Size; row++)
            {
                if (a[row, pivot] == 0)
                    continue;
                double factor = -a[row, pivot] / a[pivot, pivot];
                Vectors.AddScaled(a.Row(row), factor, a.Row(pivot));
                foreach (double[] x in seeds)
                    x[row] += factor * x[pivot];
            }
        }
        foreach (double[] x in seeds)
        {
            for (int row = x.Length - 1; row >= 0; row--)
                x[row] = (x[row] - Vectors.Dot(a.Row(row)[(row + 1)..], x.AsSpan(row + 1))) / a[row, row];
        }
        return seeds;
    }
}
