using System.Globalization;
using Lotka.Checking;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Cli;

/// <summary>A calibration as people read it.</summary>
internal static class CalibrationTable
{
    private const int EnoughRuns = 100;
    private const string Bars = "▁▂▃▄▅▆▇█";

    public static void Print(Terminal terminal, Calibration calibration)
    {
        terminal.Paragraph(Design(calibration));
        if (calibration.Quantities.Length > 0)
        {
            terminal.Line();
            terminal.Table(["quantity", "95% interval covers, %", "ranks", ">p", ""], calibration.Quantities.Select(check => new[]
            {
                check.Name, SeasonText.Cell(check.Coverage, 100), Histogram(check.Histogram),
                check.PValue.ToString(check.PValue < 0.001 ? "0e0" : "F3", CultureInfo.InvariantCulture),
                calibration.IsUniform(check) ? "" : "NOT UNIFORM",
            }));
            terminal.Line();
            terminal.Paragraph("The ranks of the truth among the draws should be level. Tall ends mean intervals that are too narrow, "
                + "and a tall left side estimates that are too high. "
                + $"A p below {Wording.Number(Calibration.Level / calibration.Quantities.Length, 1)} is a fault.");
        }
        terminal.Line();
        terminal.Paragraph(calibration.Passed
            ? "Passed: no fault was found. This checks the computation; it cannot tell whether the model suits real cases."
            : $"FAILED. {string.Join(' ', calibration.Faults)}");
    }

    public static IEnumerable<string> Warnings(Calibration calibration)
    {
        foreach (var (run, replication) in calibration.Replications.Index().Where(entry => entry.Item.Failure is not null))
        {
            yield return $"Series {run + 1}, with {Wording.Count(calibration.Simulated.Kept[run].Series.Total, "case")}, is left out. "
                + replication.Failure;
        }
        if (calibration.Converged < EnoughRuns)
            yield return $"With fewer than {EnoughRuns} fits, only a gross fault can show. Raise --runs.";
        if (calibration is { Headline: null, Converged: > 0 })
            yield return "The periods cover no whole season, so annual R0 is not checked.";
    }

    private static string Design(Calibration calibration)
    {
        var (problem, people, rejected) = (calibration.Design.Problem, calibration.Design.Settings.Population,
            calibration.Simulated.Rejected);
        return $"{Wording.Count(calibration.Replications.Count)} synthetic series from the prior of {problem.Model.Name}, each of "
            + $"{Wording.Count(problem.Series.Observed, problem.Series.Kind.ToString().ToLowerInvariant())}, "
            + $"from {Wording.Number(problem.StartRates.Month, 2)} cases a day"
            + (people < PopulationSize.Unlimited ? $" among {Wording.Count(people.Value)} people. " : ". ")
            + $"{Wording.Count(calibration.Converged, "fit")} converged. Other draws were passed over: "
            + $"{Wording.Count(rejected.DiedOut)} died out, {Wording.Count(rejected.Exploded)} exploded, "
            + $"and {Wording.Count(rejected.Unsolvable)} could not be solved.";
    }

    // A level histogram is at half height, unless a bin has over twice its share.
    private static string Histogram(int[] counts)
    {
        double top = Math.Max(counts.Max(), 2 * counts.Average());
        return string.Concat(counts.Select(count => Bars[(int)Math.Round((Bars.Length - 1) * count / top)]));
    }
}
