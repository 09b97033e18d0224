using Lotka.Analysis;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;

namespace Lotka.Reports.Pages;

internal static class AnalysisPage
{
    public static string Of(AnalysisResult result)
    {
        var (model, tables) = (result.Model, new AnalysisTables(result));
        return Html.Page($"Analysis of {model.Name}",
        [
            Html.Text("p", model.Description),
            model.Source is null ? "" : Html.Text("p", $"Source: {model.Source}", "quiet"),
            Html.Box(result.Notes.Concat(result.Warnings), warns: result.Warnings.Length > 0),
            Section(tables.Thresholds),
            Html.Text("h2", "Flows") + new FlowDiagram(result.Analysis).Markup(),
            .. new[] { tables.Groups, tables.States, tables.Outputs, tables.Stabilities, tables.Critical }
                .Select(table => Section(table)),
            Section(tables.Elasticities, () => Html.Chart("elasticities", AnalysisCharts.Elasticities(result))),
            Kernel(result, model.TimeUnit),
            Section(tables.Sobol, () => Html.Chart("sobol", AnalysisCharts.Sobol(result.Sobol!))),
            result.Sweep is { } sweep ? Sweep(sweep, tables.Measures) : "",
        ]);
    }

    private static string Section(TextTable table, Func<string>? chart = null) => table.Rows.Count == 0
        ? ""
        : Html.Text("h2", table.Title) + chart?.Invoke()
            + Html.Table([.. table.Headings.Select(heading => heading.TrimStart('>'))], table.Rows);

    private static string Sweep(Sweep sweep, IEnumerable<string> measures) =>
        Html.Text("h2", "Sweep") + Html.Text("p", "A dashed line marks the threshold, where R0 is 1.", "quiet")
        + string.Concat(AnalysisCharts.Sweeps(sweep, measures)
            .Select((chart, index) => Html.Chart($"sweep-{index}", chart)));

    private static string Kernel(AnalysisResult result, string unit)
    {
        int days = (int)Math.Clamp(4 * result.Analysis.GenerationTime ?? 60, 10, 3650);
        return (result.Kernel ?? result.KernelFor(days)) is not { } kernel
            ? ""
            : Html.Text("h2", "Generation kernel")
                + Html.Text("p",
                    "The host infections that one host infection causes, by its age. They add up to R0.", "quiet")
                + Html.Chart("kernel", AnalysisCharts.Kernel(kernel, unit, result.Model.IsDiscrete));
    }
}
