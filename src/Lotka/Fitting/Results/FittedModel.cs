using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Sampling;

namespace Lotka.Fitting;

/// <summary>A fit's problem and its draws: what reports, forecasts, scenarios and comparisons work from.</summary>
/// <param name="Draws">As <see cref="Likelihood.Problem"/> defines a draw, group after group. A mode is a single draw.</param>
/// <param name="Transitions">One for each draw; empty unless the method was a sampler.</param>
internal sealed record FittedModel(Problem Problem, TimeGrid Grid, double[][] Draws, double[] LogDensities, Transition[] Transitions)
{
    /// <summary>At most so many of the draws, evenly spaced.</summary>
    public double[][] Thinned(int most) => Exploration.Thin(Draws, most);

    /// <summary>Reads a saved fit's draws. The grid is found again, as is a mode, which has no draws files.</summary>
    /// <exception cref="InputException">A draws file is missing or damaged.</exception>
    public static FittedModel Open(string folder, FitPlan plan)
    {
        var workers = Workers.Of(plan.Settings.Threads);
        var search = new ModeSearch(plan.Problem, workers);
        if (!plan.Settings.FindsMode)
            return DrawTable.Read(folder, search.Posterior);
        var mode = Exploration.Of(search, plan.Settings, plan.Random.Split("draws"), workers, null);
        return new(plan.Problem, search.Posterior.Grid, mode.Draws, mode.LogDensities, []);
    }
}
