namespace Lotka.Optimization;

/// <summary>A place where one or more of an optimiser's starts ended.</summary>
public sealed record Optimum
{
    internal Optimum(double[] position, double logDensity, SearchStatus status) =>
        (At, LogDensity, Status) = (position, logDensity, status);

    /// <summary>The best point found there.</summary>
    public IReadOnlyList<double> Position => At;

    /// <summary>The log density at <see cref="Position"/>; negative infinity after a bad start.</summary>
    public double LogDensity { get; }

    /// <summary>It is a maximum only if this is <see cref="SearchStatus.Converged"/>.</summary>
    public SearchStatus Status { get; private init; }

    /// <summary>How many starts ended there.</summary>
    public int Starts { get; private init; } = 1;

    internal double[] At { get; }

    internal bool Converged => Status == SearchStatus.Converged;

    /// <summary>
    /// Joins the endings that are one optimum, and puts the highest first. Two are one when they are equally high with
    /// no valley between them, which needs no scale for the coordinates. So a straight, level ridge is one optimum.
    /// </summary>
    /// <param name="tolerance">Log densities that differ by less are equal.</param>
    internal static Optimum[] Distinct(IEnumerable<Optimum> endings,
        Func<double[], double> logDensity, double tolerance)
    {
        // The second place is there for a third optimum that lies just halfway.
        double[] shares = [0.5, 0.19];
        bool AreOne(Optimum high, Optimum low) => low.Status == SearchStatus.BadStart
            ? high.Status == SearchStatus.BadStart
            : high.LogDensity - low.LogDensity <= tolerance && shares.All(share =>
                logDensity([.. high.At.Zip(low.At, (a, b) => a + share * (b - a))]) >= low.LogDensity - tolerance);

        List<Optimum> distinct = [];
        foreach (var ending in endings.OrderByDescending(ending => ending.LogDensity))
        {
            if (distinct.FindIndex(known => AreOne(known, ending)) is >= 0 and var place && distinct[place] is var same)
                distinct[place] =
                    same with { Starts = same.Starts + 1, Status = ending.Converged ? ending.Status : same.Status };
            else
                distinct.Add(ending);
        }
        return [.. distinct];
    }
}
