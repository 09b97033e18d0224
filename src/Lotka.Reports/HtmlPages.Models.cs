using Lotka.Analysis;
using Lotka.Reports.Pages;

namespace Lotka.Reports;

public static partial class HtmlPages
{
    /// <summary>A page with the model's flows, every table of the analysis, and their charts.</summary>
    public static string ToHtml(this AnalyzedModel analysis)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        return AnalysisPage.Of(analysis.Result);
    }

    /// <summary>A page with a chart of each compartment and output, and their values at the end.</summary>
    /// <param name="simulation">The result to draw.</param>
    /// <param name="command">The command line that made it, for a reader who would repeat it.</param>
    public static string ToHtml(this SimulationResult simulation, string? command = null)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return SimulationPage.Of(simulation, command);
    }
}
