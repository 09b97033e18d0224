using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Cli;

/// <summary>A fit's result for people.</summary>
internal static class FitTable
{
    public static void Print(Terminal terminal, FitResult fit)
    {
        if (fit.Outbreak is { } outbreak)
            PrintOutbreak(terminal, fit, outbreak);
        else
            PrintSeasons(terminal, fit);
        terminal.Line();
        terminal.Paragraph($"{VerdictText.Headline(fit)} {VerdictText.Tally(fit.Seasons)}".TrimEnd());
        foreach (var effect in fit.Covariates.Values)
        {
            terminal.Line();
            terminal.Paragraph(effect.ToString());
        }
        terminal.Line();
        terminal.Table(["Parameter", "Estimate", "Meaning"], ParameterRow.Of(fit).Where(row => row.Fitted is not null)
            .Select(row => (string[])[row.Name, row.Fitted!.ToString(), row.Meaning]));
        terminal.Line();
        terminal.Paragraph(DiagnosticText.Of(fit.Diagnostics, fit.Settings.Method));
        if (fit.Optima is [var best, ..])
            terminal.Paragraph($"{Wording.Count(best.Starts, "start")} reached this optimum.");
    }

    private static void PrintSeasons(Terminal terminal, FitResult fit)
    {
        // With almost no cases, the figure would be the prior's.
        static string Figure(SeasonResult season, Estimate? r0) => SeasonText.Cell(season.HasFewCases ? null : r0);
        (string, Func<SeasonResult, string>)[] leading =
            [(">Cases", season => Wording.Count(season.Cases)),
                (VerdictText.Title(fit.Settings), season => Figure(season, season.R0Annual))];
        bool isHigh = fit.Seasons.Any(season => season.Flags.Contains(SeasonFlags.HighBurden));

        // Where the burden is high, what the counts can tell takes the place of the rise, which is in the report.
        SeasonTable.Print(terminal, fit.Series, fit.Seasons, isHigh
            ? [.. leading, ("Effective R", season => Figure(season, season.REffective)),
                (">Cases per 1,000", season => Wording.Count(season.Incidence ?? 0))]
            : [.. leading, ("λ, % a day", season => SeasonText.Cell(season.Lambda, 100)),
                ("R0 of the rise", season => SeasonText.Cell(season.R0Growth))]);
        string effective = "Effective R is the number of infections that one led to over the year, among people as they then were. ";
        string annual = "Annual R0 above 1 means that malaria would persist if every year were like this one, "
            + "under the treatment and control in force. ";
        terminal.Paragraph((fit.Settings.FindsMode ? "" : "Intervals are 95%. ")
            + (PopulationSize.IsUnknown(fit.Settings) ? effective : annual)
            + (isHigh ? effective : "λ and its R0 describe the season's rise alone. ")
            + $"All rest on the rates of {fit.Settings.Model!.Name}.");
    }

    private static void PrintOutbreak(Terminal terminal, FitResult fit, Outbreak outbreak)
    {
        var season = fit.Seasons[0];
        SeasonTable.Print(terminal, fit.Series, fit.Seasons, [(">Cases", _ => Wording.Count(season.Cases))]);
        terminal.Table(["Fitted by", "λ per day", VerdictText.Title(fit.Settings)],
        [
            [$"the model, {fit.Settings.Model!.Name}", outbreak.Lambda.ToString(), outbreak.R0.ToString()],
            ["an exponential", season.Lambda?.ToString() ?? "-", season.R0Growth?.ToString() ?? "-"],
        ]);
    }
}
