using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Sampling;

namespace Lotka.Results;

/// <summary>A fit's problem and its draws: what reports, forecasts, scenarios and comparisons work from.</summary>
/// <param name="Draws">As <see cref="Likelihood.Problem"/> defines a draw, group after group. A mode is a single draw.</param>
/// <param name="Transitions">One for each draw; empty unless the method was a sampler.</param>
internal sealed record FittedModel(Problem Problem, TimeGrid Grid, double[][] Draws, double[] LogDensities, Transition[] Transitions)
{
    /// <summary>At most so many of the draws, evenly spaced.</summary>
    public double[][] Thinned(int most) => InferenceResult.Thin(Draws, most);

    /// <summary>A saved fit's model. The grid is found again, as is a mode, which has no draws files.</summary>
    /// <param name="draws">Reads those files.</param>
    public static FittedModel Open(FitPlan plan, Func<Posterior, FittedModel> draws)
    {
        var search = new ModeSearch(plan.Problem, Workers.Of(plan.Settings.Threads));
        return plan.Settings.FindsMode ? Mode(plan, search).Model : draws(search.Posterior);
    }

    /// <summary>Repeats the search of a method that gives one point.</summary>
    public static (InferenceResult Found, FittedModel Model) Mode(FitPlan plan, ModeSearch search)
    {
        var workers = Workers.Of(plan.Settings.Threads);
        var mode = InferenceResult.Of(search, plan.Settings, plan.Random.Split("draws"), workers, null);
        return (mode, new(plan.Problem, search.Posterior.Grid, mode.Draws, mode.LogDensities, []));
    }
}
