using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Sampling;

namespace Lotka.Results;

/// <summary>A fit's problem and its draws: what reports, forecasts, scenarios and comparisons work from.</summary>
/// <param name="Draws">
/// As <see cref="ParameterLayout"/> defines a draw, group after group. A mode is a single draw.
/// </param>
/// <param name="Transitions">One for each draw; empty unless the method was a sampler.</param>
internal sealed record FittedModel(Problem Problem, TimeGrid Grid, double[][] Draws, double[] LogDensities,
    Transition[] Transitions)
{
    public ParameterLayout Layout => Problem.Layout(Grid);

    /// <summary>The values of the fit's <see cref="GeneratedQuantities"/>; null if they were not kept.</summary>
    public double[][]? Generated { get; init; }

    public double[][] Thinned(int most) => InferenceResult.Thin(Draws, most);
}
