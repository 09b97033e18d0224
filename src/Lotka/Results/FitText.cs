using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Views;

namespace Lotka.Results;

/// <summary>A fit's result for people.</summary>
internal static class FitText
{
    public static View Of(FitResult fit) => View.Join(
    [
        fit.Outbreak is { } outbreak ? OfOutbreak(fit, outbreak) : OfSeasons(fit),
        View.Sentences($"{VerdictText.Headline(fit)} {VerdictText.Tally(fit.Seasons)}".TrimEnd()),
        View.Sentences(fit.Seasons.LastOrDefault(fit.IsInformative) is { } last ? DoubtText.Of(fit, last) ?? "" : ""),
        .. fit.Covariates.Values.Select(effect => View.Sentences(effect.ToString())),
        View.Table("", ["Parameter", "Estimate", "Meaning"], ParameterRow.Of(fit).Where(row => row.Fitted is not null)
            .Select(row => (string[])[row.Name, row.Fitted!.ToString(), row.Meaning])),
        View.Sentences(DiagnosticText.Of(fit.Diagnostics, fit.Settings.Method),
            fit.Optima is [var best, ..] ? $"{Wording.Count(best.Starts, "start")} reached this optimum." : ""),
    ]);

    public static ViewedList<FittedPeriod> Listed(IEnumerable<FittedPeriod> fitted) =>
        new(fitted, periods => View.Table("", ["Start", ">Cases", ">Expected", ">95% of counts", ">Effective R"],
            View.Ends(periods.Count, row =>
            [
                View.Cell(periods[row].Period.Start), View.Cell(periods[row].Cases), View.Cell(periods[row].Mean),
                $"{View.Cell(periods[row].PredictedLower)} to {View.Cell(periods[row].PredictedUpper)}",
                View.Cell(periods[row].Rt),
            ])));

    private static View OfSeasons(FitResult fit)
    {
        // With almost no cases, the figure would be the prior's.
        static string Figure(SeasonResult season, Estimate? r0) => SeasonText.Cell(season.HasFewCases ? null : r0);
        SeasonColumn[] leading =
            [SeasonText.Cases, new(VerdictText.Title(fit.Settings), season => Figure(season, season.R0Annual))];
        bool isHigh = fit.Seasons.Any(season => season.Flags.Contains(SeasonFlags.HighBurden));

        // Where the burden is high, what the counts can tell takes the place of the rise, which is in the report.
        var table = SeasonText.Table(fit.Series, fit.Seasons, isHigh
            ? [.. leading, new("Effective R", season => Figure(season, season.REffective)),
                new(">Cases per 1,000", season => Wording.Count(season.Incidence ?? 0))]
            : [.. leading, SeasonText.Lambda, SeasonText.RiseR0]);
        string effective =
            "Effective R is the number of infections that one led to over the year, among people as they then were. ";
        string annual = "Annual R0 above 1 means that malaria would persist if every year were like this one, "
            + "under the treatment and control in force. ";
        return View.Join(table, View.Sentences((fit.Settings.FindsMode ? "" : "Intervals are 95%. ")
            + (PopulationSize.IsUnknown(fit.Settings) ? effective : annual)
            + (isHigh ? effective : "λ and its R0 describe the season's rise alone. ")
            + $"All rest on the rates of {fit.Settings.Model!.Name}.", isHigh ? "" : FittedRise(fit)));
    }

    private static string FittedRise(FitResult fit) => fit.Diagnostics.Converged
        && fit.Seasons.LastOrDefault(season => season is { R0Growth: not null, R0GrowthFitted: not null }) is { } last
            ? $"The fitted R0 of the rise in {last.Name} is {SeasonText.Cell(last.R0GrowthFitted)}. "
                + SeasonText.WhyRisesDiffer
            : "";

    private static View OfOutbreak(FitResult fit, Outbreak outbreak)
    {
        var season = fit.Seasons[0];
        var table = SeasonText.Table(fit.Series, fit.Seasons, SeasonText.Cases);
        return View.Join(table, View.Table("", ["Fitted by", "λ per day", VerdictText.Title(fit.Settings)],
        [
            [$"the model, {fit.Settings.Model!.Name}", outbreak.Lambda.ToString(), outbreak.R0.ToString()],
            ["an exponential", season.Lambda?.ToString() ?? "-", season.R0Growth?.ToString() ?? "-"],
        ]));
    }
}
