using System.Globalization;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Results;

/// <summary>
/// The draws that a report works from. They are rounded as the draws files round them, so that a fit and its saved
/// folder give the same page.
/// </summary>
internal sealed class ReportDraws
{
    private const int Solved = 200, Plotted = 4000;

    private readonly double[][] plotted;

    public ReportDraws(FittedModel model)
    {
        (Problem, Grid, Layout, plotted) = (model.Problem, model.Grid, model.Layout, model.Thinned(Plotted));
        Draws = Array.ConvertAll(model.Thinned(Solved), AsSaved);
        Centre = [.. Draws[0].Select((_, index) => Statistics.Mean(Statistics.Column(Draws, index)))];
    }

    public Problem Problem { get; }

    public TimeGrid Grid { get; }

    public ParameterLayout Layout { get; }

    /// <summary>Few enough to solve the model for each.</summary>
    public double[][] Draws { get; }

    /// <summary>Their mean, which is a draw too.</summary>
    public double[] Centre { get; }

    /// <summary>One unknown's values in many more draws than <see cref="Draws"/>, group after group.</summary>
    public double[] Values(int unknown) =>
        Array.ConvertAll(plotted, draw => Rounded(Layout.Value(unknown, draw[unknown])));

    private static double Rounded(double value) =>
        double.Parse(value.ToString("G9", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private double[] AsSaved(double[] draw) => Layout.Draw(Layout.Values(draw).Select(Rounded));
}
