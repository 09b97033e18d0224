using Lotka.Analysis;
using Lotka.Numerics;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Solvers;

namespace Lotka.Reports.Pages;

/// <summary>
/// A simulation's page. Compartments differ in size by orders of magnitude, so each, or each family,
/// has a chart of its own.
/// </summary>
internal static class SimulationPage
{
    private const int MostCharts = 60, MostTableRows = 200;

    public static string Of(SimulationResult simulation, string? command)
    {
        var (result, model) = (simulation.Trajectories, simulation.Model);
        return Html.Page($"Simulation of {model.Name}",
        [
            Html.Text("p", model.Description, "quiet"), Html.Text("p", Summary(simulation)),
            Html.Box(simulation.Warnings, warns: true),
            .. Panels(result), LastDay(result),
            command is null ? "" : Html.Text("p", $"To repeat it: {command}", "quiet"),
        ]);
    }

    private static string Summary(SimulationResult simulation)
    {
        var (result, model, days) = (simulation.Trajectories, simulation.Model, simulation.Trajectories.Recorder.Days);
        string[] sentences =
        [
            simulation.Summary,
            result.Runs.Length > 1
                ? "Thick lines are means, grey ones single runs, and bands the middle 50% and 95% of runs."
                : "",
            model.Events.Count > 0 ? "Dotted lines mark events." : "",
            days.Length > TrajectoryCharts.MostPoints
                ? $"Charts show {Wording.Count(TrajectoryCharts.MostPoints)} of the rows."
                : "",
        ];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }

    private static IEnumerable<string> Panels(Trajectories result)
    {
        var (model, columns) = (result.Recorder.Model, result.Recorder.Columns);
        string Section(int column) =>
            column < model.States.Count ? $"Compartments: {model.States[column].Population}" : "Outputs";
        var families = Enumerable.Range(0, columns.Length).OrderBy(column => column < model.States.Count)
            .GroupBy(column => (Section: Section(column), Name: columns[column].Split('[')[0])).ToList();
        var charts = new TrajectoryCharts(result);
        Panel Panel(string name, int[] family) => new(name, Html.Chart($"column{family[0]}", charts.Of(name, family)));
        foreach (var section in families.Take(MostCharts).GroupBy(family => family.Key.Section))
        {
            var panels = section.Select(family => Panel(Heading(result, family.Key.Name), [.. family]));
            yield return Html.Text("h2", section.Key) + Html.Panels(panels);
        }
        if (families.Count > MostCharts)
            yield return Html.Text("p",
                $"{Wording.Count(families.Count - MostCharts)} more are not drawn. The CSV has them all.", "quiet");
    }

    private static string Heading(Trajectories result, string name) =>
        name == Recorder.Reported && result.Recorder.Model.HasReportedFlow
            ? $"reported cases a {(result.Recorder.Model.IsDiscrete ? "step" : "day")}"
            : name;

    private static string LastDay(Trajectories result)
    {
        var (days, columns) = (result.Recorder.Days, result.Recorder.Columns);
        string[] Cells(string name, int column)
        {
            bool isTotal = column == result.Recorder.ReportedColumn;
            double[] values = isTotal
                ? Array.ConvertAll(result.Runs,
                    run => days.Select((_, row) => run[row * columns.Length + column]).Sum())
                : result.Across(days.Length - 1, column);
            string[] cells = [isTotal ? "reported, in all" : name, Wording.Number(Statistics.Mean(values), 4)];
            return values.Length == 1 ? cells : [.. cells, Statistics.Summarise(values)?.ToString() ?? "?"];
        }

        return Html.Text("h2", "At the end") + Html.Table(
            result.Runs.Length == 1 ? ["Quantity", "Value"] : ["Quantity", "Mean", "Median (95% of runs)"],
            columns.Take(MostTableRows).Select(Cells));
    }
}
