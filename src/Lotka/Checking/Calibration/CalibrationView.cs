using System.Globalization;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Checking;

internal static class CalibrationView
{
    private const string Bars = "▁▂▃▄▅▆▇█";

    public static View Of(CalibrationResult result) => View.Join(
        View.Sentences(Design(result)),
        View.Table("", ["quantity", "95% interval covers, %", "ranks", ">p", ""], result.Quantities.Select(Row)),
        View.Sentences(result.Quantities.Count == 0 ? "" : "The ranks of the truth among the draws should be level. "
            + "Tall ends mean intervals that are too narrow, and a tall left side estimates that are too high. "
            + $"A p below {Wording.Number(result.LeastPValue, 1)} is a fault."),
        View.Sentences(result.Passed
            ? "Passed: no fault was found. This checks the computation; "
                + "it cannot tell whether the model suits real cases."
            : $"FAILED. {string.Join(' ', result.Faults)}"));

    private static string Design(CalibrationResult result)
    {
        var (problem, people) = (result.Design.Problem, result.Design.Settings.Population);
        return $"{Wording.Count(result.Runs)} synthetic series from the prior of {problem.Model.Name}, each of "
            + $"{Wording.Count(problem.Series.Observed, Wording.Word(problem.Series.Kind))}, "
            + $"from {Wording.Number(problem.StartRates.Month, 2)} cases a day"
            + (people < PopulationSize.Unlimited ? $" among {Wording.Count(people.Value)} people. " : ". ")
            + $"{Wording.Count(result.Converged, "fit")} converged. "
            + $"Other draws were passed over: {result.Simulated.Rejected}.";
    }

    private static string[] Row(QuantityCalibration quantity) =>
    [
        quantity.Name, SeasonText.Cell(quantity.Coverage, 100), Histogram(quantity.RankHistogram),
        quantity.PValue.ToString(quantity.PValue < 0.001 ? "0e0" : "F3", CultureInfo.InvariantCulture),
        quantity.Uniform ? "" : "NOT UNIFORM",
    ];

    // A level histogram is at half height, unless a bin has over twice its share.
    private static string Histogram(IReadOnlyList<int> counts)
    {
        double top = Math.Max(counts.Max(), 2 * counts.Average());
        return string.Concat(counts.Select(count => Bars[(int)Math.Round((Bars.Length - 1) * count / top)]));
    }
}
