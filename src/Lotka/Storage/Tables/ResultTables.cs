using Lotka.Fitting;
using Lotka.Results;

namespace Lotka.Storage;

/// <summary>seasons.csv and fitted.csv. An unknown value is an empty cell.</summary>
internal static class ResultTables
{
    private static readonly (string Name, Func<SeasonResult, Estimate?> Of)[] Figures =
    [
        ("r0_annual", season => season.R0Annual),
        ("r0_mean", season => season.R0Mean),
        ("r0_peak", season => season.R0Peak),
        ("lambda_peak", season => season.LambdaPeak),
        ("lambda", season => season.Lambda),
        ("doubling_days", season => season.DoublingDays),
        ("r0_growth", season => season.R0Growth),
        ("r0_growth_with_assumptions", season => season.R0GrowthWithAssumptions),
    ];

    /// <summary>
    /// A fit that did not converge has the flag <c>not_converged</c> in every row, so that the table is marked
    /// wherever it goes.
    /// </summary>
    public static string Seasons(FitResult fit) => Lines(
        "season,start,end,complete,cases,"
            + string.Concat(Figures.Select(figure => $"{Headings(figure.Name)},"))
            + "window_from,window_to,flags,verdict,incidence,r_effective,r_effective_lower,r_effective_upper,"
            + $"{Headings("lambda_fitted")},{Headings("r0_growth_fitted")}",
        fit.Seasons.Select(season => (string[])
        [
            season.Name, Wording.Date(season.Span.Start), Wording.Date(season.Span.End), season.Complete
                ? "true"
                : "false", Cell(season.Cases),
            .. Figures.SelectMany(figure => Cells(figure.Of(season))),
            season.Window is null ? "" : Wording.Date(season.Window.Start),
            season.Window is null ? "" : Wording.Date(season.Window.End),
            string.Join(' ', fit.Diagnostics.Converged ? season.Flags : [.. season.Flags, "not_converged"]),
            Threshold.Word(season.Verdict) ?? "", Cell(season.Incidence), .. Cells(season.REffective),
            .. Cells(season.LambdaFitted), .. Cells(season.R0GrowthFitted),
        ]));

    public static string Fitted(FitResult fit) => Lines(
        "date,cases,mean,mean_lower,mean_upper,predicted_lower,predicted_upper,rt,rt_lower,rt_upper,"
            + $"{Headings("lambda")},{Headings("r0")}",
        fit.Fitted.Select(period => (string[])[Wording.Date(period.Period.Start), Cell(period.Cases),
            .. Cells(period.Mean), Cell(period.PredictedLower), Cell(period.PredictedUpper), .. Cells(period.Rt),
            .. Cells(period.Lambda), .. Cells(period.R0)]));

    private static string Headings(string name) => $"{name},{name}_lower,{name}_upper";

    private static string Lines(string heading, IEnumerable<string[]> rows) =>
        string.Concat(rows.Select(row => string.Join(',', row) + "\n").Prepend(heading + "\n"));

    private static string[] Cells(Estimate? estimate) =>
        [Cell(estimate?.Value), Cell(estimate?.Lower), Cell(estimate?.Upper)];

    private static string Cell(double? value) => value is null ? "" : Wording.Exact(value.Value);
}
