namespace Lotka.Optimization;

/// <summary>How an optimiser climbs.</summary>
public enum OptimiserMethod
{
    /// <summary>Limited-memory BFGS, which follows the gradient. It suits a smooth density of any dimension.</summary>
    Lbfgs,

    /// <summary>
    /// Nelder and Mead's simplex, which uses no gradient. It copes with kinks and cliffs, in up to about
    /// twenty dimensions.
    /// </summary>
    NelderMead,
}

/// <summary>The choices of <see cref="Optimiser.Maximise"/>.</summary>
public sealed record OptimiserSettings
{
    internal const int MostStarts = 1000;

    /// <summary>How each start climbs.</summary>
    public OptimiserMethod Method { get; init; }

    /// <summary>
    /// How many searches to make, from 1 to 1,000. The first is from the given start, and the rest from random ones.
    /// </summary>
    public int Starts { get; init; } = 8;

    /// <summary>
    /// The standard deviation of the random starts around the given one. A coordinate with two bounds is spread evenly
    /// between them instead.
    /// </summary>
    public double Spread { get; init; } = 2;

    /// <summary>The lowest value of each coordinate, or negative infinity. By default there is none.</summary>
    public IReadOnlyList<double>? Lower { get; init; }

    /// <summary>The highest value of each coordinate, or infinity. By default there is none.</summary>
    public IReadOnlyList<double>? Upper { get; init; }

    /// <summary>Each search stops after this many iterations, converged or not.</summary>
    public int MaxIterations { get; init; } = 50_000;

    /// <summary>Fixes the random starts.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The threads to use; by default one a core. It never changes a result.</summary>
    public int? Threads { get; init; }

    /// <exception cref="InputException">A setting is impossible, or does not suit the start.</exception>
    internal Box Checked(int dimension, IReadOnlyList<double> start)
    {
        var none = Box.Unbounded(dimension);
        var box = new Box([.. Lower ?? none.Lower], [.. Upper ?? none.Upper]);
        foreach (var (name, length) in
            new[] { ("The start", start.Count), ("Lower", box.Lower.Length), ("Upper", box.Upper.Length) })
            Require(length == dimension,
                $"{name} has {Wording.Count(length, "number")}. Give {dimension}, the density's Dimension.");
        foreach (var (axis, value) in start.Index())
        {
            Require(double.IsFinite(value) && box.Lower[axis] <= value && value <= box.Upper[axis],
                $"start[{axis}] is {Wording.Exact(value)}. Give a finite number within its bounds, "
                    + $"{Wording.Exact(box.Lower[axis])} to {Wording.Exact(box.Upper[axis])}.");
        }
        CheckStarts(Starts);
        Require(Enum.IsDefined(Method), $"There is no method {Method}. Give Lbfgs or NelderMead.");
        Require(Spread is > 0 and < double.PositiveInfinity,
            $"Spread is {Wording.Exact(Spread)}. Give a finite number above zero.");
        Require(MaxIterations >= 1, $"MaxIterations is {Wording.Exact(MaxIterations)}. Give 1 or more.");
        Require(Threads is null or >= 1, $"Threads is {Wording.Exact(Threads ?? 0)}. Give 1 or more.");
        return box;
    }

    internal static void CheckStarts(int starts) => Require(starts is >= 1 and <= MostStarts,
        $"An optimiser cannot make {Wording.Exact(starts)} starts. Give 1 to {MostStarts}.");

    private static void Require(bool holds, string message)
    {
        if (!holds)
            throw new InputException(message);
    }
}
