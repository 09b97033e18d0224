using Lotka.Data;
using Lotka.Results;

namespace Lotka.Storage;

/// <summary>Reads fitted.csv.</summary>
internal static class FittedTable
{
    public const string Mean = "mean";

    /// <exception cref="FormatException">A column, a row or a number is missing.</exception>
    public static FittedPeriod[] Of(PeriodTable table)
    {
        Estimate?[] Estimates(string name) =>
        [
            .. table.Numbers(name).Zip(table.Numbers($"{name}_lower"), table.Numbers($"{name}_upper")).Select(cells =>
                cells.First is { } value ? new Estimate(value.Value, cells.Second?.Value, cells.Third?.Value) : null),
        ];
        _ = table.Required(Mean);
        var (counts, means, rt) = (table.Counts(), Estimates(Mean), Estimates("rt"));
        var (lambda, r0) = (Estimates("lambda"), Estimates("r0"));
        var (lower, upper) = (table.Required("predicted_lower"), table.Required("predicted_upper"));
        return [.. table.Periods().Select((Period period, int row) =>
            new FittedPeriod(period, counts[row], means[row]!, lower[row], upper[row])
            {
                Rt = rt[row],
                Lambda = lambda[row],
                R0 = r0[row],
            })];
    }
}
