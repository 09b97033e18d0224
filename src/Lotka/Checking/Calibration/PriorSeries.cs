using Lotka.Data;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Results;

namespace Lotka.Checking;

/// <summary>A synthetic series, and the draw that it was simulated from.</summary>
internal sealed record KnownSeries(double[] Draw, CaseSeries Series);

/// <summary>How many draws from the prior were passed over, by the reason.</summary>
/// <param name="Unsolvable">
/// The model gave no counts. The posterior is zero at such a draw too, whatever the data.
/// </param>
internal sealed record Rejections(int DiedOut, int Exploded, int Unsolvable)
{
    internal int Total => DiedOut + Exploded + Unsolvable;

    public override string ToString() => $"{Wording.Count(DiedOut)} died out, {Wording.Count(Exploded)} exploded, "
        + $"and {Wording.Count(Unsolvable)} could not be solved";
}

/// <summary>
/// Series simulated from a problem's own prior and likelihood, on its periods and from its start.
/// Whether a series is kept depends on its counts alone. That leaves the posterior of each kept series as it was,
/// so the ranks of a right fit stay exactly uniform.
/// </summary>
internal sealed record PriorSeries(IReadOnlyList<KnownSeries> Kept, Rejections Rejected)
{
    /// <summary>A series has exploded when it has this many times the cases of the design.</summary>
    public const double MostGrowth = 1000;

    private const int Batch = 64, MostRejectedForEach = 100;

    public static PriorSeries Of(Problem problem, int count, RandomStream random, Workers workers)
    {
        // Shorter steps than a fit's, so that the check also sees the solver's error.
        var grid = new ModeSearch(problem, workers).Posterior.Grid.Halved();
        var (kept, rejected) = (new List<KnownSeries>(), new Rejections(0, 0, 0));
        for (int first = 0; kept.Count < count; first += Batch)
        {
            RandomStream[] streams = [.. Enumerable.Range(first, Batch).Select(random.Split)];

            // A fit that shortens its steps can reach one more knot.
            double[][] draws = Array.ConvertAll(streams, problem.Layout(grid, spare: 1).DrawFromPrior);
            foreach (var (draw, series) in draws
                .Zip(Projection.Replicates(problem, grid, draws, index => streams[index], workers))
                .TakeWhile(_ => kept.Count < count))
            {
                if (series is null)
                    rejected = rejected with { Unsolvable = rejected.Unsolvable + 1 };
                else if (series.Total < SeasonFlags.LeastCases)
                    rejected = rejected with { DiedOut = rejected.DiedOut + 1 };
                else if (series.Total > MostGrowth * problem.Series.Total)
                    rejected = rejected with { Exploded = rejected.Exploded + 1 };
                else
                    kept.Add(new KnownSeries(draw, series));
            }
            if (rejected.Total > MostRejectedForEach * (kept.Count + 10))
                throw TooFew(kept.Count, rejected);
        }
        return new(kept, rejected);
    }

    private static InputException TooFew(int kept, Rejections rejected) =>
        new($"Only {Wording.Count(kept)} of {Wording.Count(kept + rejected.Total)} draws from the prior gave a series "
            + $"that can be fitted: {rejected}. Check the values that are set, and the cases at the start.");
}
