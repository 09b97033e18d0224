using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Optimization;

namespace Lotka.Inference;

/// <summary>
/// Finds a posterior's mode, on a time grid that is fine enough there, and the map that whitens the
/// posterior around it.
/// </summary>
internal sealed class ModeSearch
{
    /// <summary>The largest share by which halving the step may change a period's expected count.</summary>
    public const double StepTolerance = 0.01;

    // The step times the fastest rate. Runge–Kutta is unstable beyond 2.8.
    private const double LongestStride = 1.2, MostSteps = 200_000;

    /// <param name="maxWork">The fit's multiple of the usual <see cref="WorkBound"/>.</param>
    public ModeSearch(Problem problem, Workers workers, double maxWork = 1)
    {
        using var grids = Grids(problem).GetEnumerator();
        MarginalMode? mode = null;
        for (grids.MoveNext(); ;)
        {
            Posterior = Posterior.Of(problem, grids.Current, workers);
            var pool = new LanePool(Posterior, workers)
            {
                Allowance = WorkBound.Gradients(Posterior, maxWork) - Gradients,
            };
            var layout = Posterior.Layout;
            var again = mode is { Converged: true } && mode.Centre.Centre.Length == layout.Dimension
                ? mode.Again(pool)
                : null;
            mode = again is { Converged: true } ? again : MarginalMode.Find(pool, layout.PriorCentre, layout.Structural,
                series: layout.Dimension - problem.Unknowns.Count);
            StepError = mode is null ? double.NaN : Posterior.StepError(mode.Centre.Centre);
            if (StepError <= StepTolerance || (mode is not null && pool.IsSpent) || !grids.MoveNext())
            {
                Mode = mode ?? throw new InputException(
                    $"{problem.Model.Name} gives no cases, or an undefined number of them, for {problem.Series.Label}. "
                        + "Check the population, the parameters that are set, and the model's `start` lines.");
                Map = new LaplaceMap(pool, Mode.Holding(StartUnknowns(problem), pool));
                (Gradients, IsCutShort) = (Gradients + pool.Gradients, pool.IsSpent);
                return;
            }
            Gradients += pool.Gradients;
        }
    }

    public Posterior Posterior { get; }

    public MarginalMode Mode { get; }

    public LaplaceMap Map { get; }

    /// <summary>The largest share by which halving the step changes an expected count, at the mode.</summary>
    public double StepError { get; }

    public long Gradients { get; }

    /// <summary>Whether the search met the bound on its work, so that the mode or the map may be unfinished.</summary>
    public bool IsCutShort { get; }

    /// <summary>The grids that a search tries in turn.</summary>
    /// <exception cref="InputException">A rate is so fast that the solver would need too many steps.</exception>
    public static IEnumerable<TimeGrid> Grids(Problem problem)
    {
        var grid = TimeGrid.Of(problem.Series, FirstStep(problem));
        yield return grid;

        // The filter of chance mostly needs only a little more than the usual steps.
        double first = grid.LongestStep;
        foreach (double finer in problem.Chance ? [1.5, 2, 4, 8] : (double[])[2, 4, 8])
        {
            if (problem.Series.Span.Days / grid.LongestStep >= MostSteps / 2)
                yield break;
            yield return grid = TimeGrid.Of(problem.Series, first / finer);
        }
    }

    /// <summary>Positions drawn from Laplace's approximation around the mode.</summary>
    public double[][] LaplacePositions(int count, RandomStream random) =>
        Map.Positions(Enumerable.Range(0, count)
            .Select(_ => Array.ConvertAll(Mode.Centre.Centre, _ => random.Normal())));

    /// <summary>
    /// The mode given the structural coordinates of a position, if another search could have ended at them; else this
    /// search's own mode.
    /// </summary>
    public double[] ModeNear(double[] position)
    {
        double[] change = Vectors.Difference(position.AsSpan(0, Mode.Structural.Size),
            Mode.Centre.Centre.AsSpan(0, Mode.Structural.Size));
        var near = MarginalMode.Moved(Mode.Centre, change);
        new LanePool(Posterior, new Workers(1)).Run(near.Search());
        return near.LogMarginal > Mode.LogMarginal - MarginalObjective.SameHeight ? near.Position : Mode.Centre.Centre;
    }

    // A model's own unknowns that act on its start alone come next after the structural ones. The first counts see
    // them as a sum, whose ridge is curved in their logs, so the map follows them too.
    private static int StartUnknowns(Problem problem) => problem.Unknowns.SkipWhile(unknown => unknown.IsStructural)
        .TakeWhile(unknown => problem.Model.Parameters.Any(parameter => parameter.Name == unknown.Name)).Count();

    private static double FirstStep(Problem problem)
    {
        var formulas = new ModelGraph(new Graph(), problem.ModelAt(problem.PriorCentre));
        var (fastest, state) = Linearisation.Of(formulas).ExitRates.Select(rate => rate.Value).Zip(problem.Model.States)
            .MaxBy(pair => pair.First);
        double step = formulas.Delays.Select(delay => delay.Days.Value).Append(TimeGrid.UsualStep)
            .Append(LongestStride / fastest).Min();
        return problem.Series.Span.Days / step <= MostSteps
            ? step
            : throw new InputException($"{state.Name} is left at a rate of {Wording.Number(fastest)} a day, "
                + $"too fast to solve over {Wording.Count(problem.Series.Span.Days, "day")}. "
                + "Rates are per day: check the values.");
    }
}
