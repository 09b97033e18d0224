using Lotka.Fitting;

namespace Lotka.Reports;

/// <summary>A fit's report.html.</summary>
internal static class FitReport
{
    private static readonly (string, string)[] Meanings =
    [
        ("Annual R0", "R0 if this season's rise and fall of transmission came back every year. It alone has its threshold at 1: "
            + "above it malaria persists, below it malaria dies out."),
        ("Mean and peak R0", "The average and the highest R0 of a single day in the season. "
            + "A short, high peak can go with an annual R0 below 1."),
        ("λ", "How fast cases grew in the season's rise, from an exponential curve through those counts."),
        ("R0 of the rise", "The R0 that would keep up that growth, by the Euler–Lotka relation. "
            + "It describes the rise, not the year, and tends to be too high where many people carry malaria without symptoms."),
    ];

    public static string Page(FitResult fit) => Page(fit, null);

    public static string Page(FitResult fit, string? scriptPath)
    {
        var names = new[] { fit.Series.Region, Path.GetFileName(fit.Series.Source) }.OfType<string>().DefaultIfEmpty("a case series");
        string title = $"Malaria transmission: {string.Join(", ", names)}";
        return Html.Page(title, [Html.Text("h1", title), .. Opening(fit), .. Pictures(fit), .. Seasons(fit), .. Basis(fit)], scriptPath);
    }

    private static IEnumerable<string> Opening(FitResult fit)
    {
        yield return Html.Text("p", $"{SeasonText.Extent(fit.Series)}.", "quiet");
        string[] sentences = fit.Diagnostics.Converged
            ? [Headline(fit), Verdict.Of(fit.Diagnostics, fit.Settings.Method)]
            : [Verdict.Of(fit.Diagnostics, fit.Settings.Method)];
        yield return Html.Element("div", string.Concat(sentences.Concat(fit.Warnings).Select(text => Html.Text("p", text))),
            fit.Diagnostics.Converged ? "verdict" : "verdict failed");
    }

    private static string Headline(FitResult fit)
    {
        if (fit is { Outbreak: { } outbreak, Seasons: [var only] })
        {
            return only.HasFewCases
                ? $"{only.Name} has too few cases to estimate R0."
                : $"In {only.Name}, R0 was {outbreak.R0} and the growth rate {outbreak.Lambda} a day.";
        }
        if (fit.Seasons.LastOrDefault(season => season.R0Annual is not null) is not { } latest)
            return "The series covers no whole season, so there is no annual R0.";
        string standing = latest.R0Annual switch
        {
            { Lower: > 1 } => ": above the threshold of 1",
            { Upper: < 1 } => ": below the threshold of 1",
            { Lower: not null } => ": the data do not tell whether it was above or below the threshold of 1",
            _ => "",
        };
        return latest.HasFewCases
            ? $"The latest whole season, {latest.Name}, has too few cases to estimate R0."
            : $"In the latest whole season, {latest.Name}, annual R0 was {latest.R0Annual}{standing}.";
    }

    private static IEnumerable<string> Pictures(FitResult fit)
    {
        yield return Html.Text("h2", "Cases and the fitted model");
        yield return Charts.Cases(fit);
        if (fit.Outbreak is not null || fit.Seasons.All(season => season.R0Annual is null))
            yield break;
        yield return Html.Text("h2", "R0 by season");
        yield return Html.Text("p",
            $"{(fit.Settings.Method == FitMethod.Map ? "" : "Bars are 95% intervals. ")}The dashed line is the threshold.", "quiet");
        yield return Charts.AnnualR0(fit);
    }

    private static IEnumerable<string> Seasons(FitResult fit)
    {
        var text = new SeasonText(fit.Seasons);
        string[] Cells(SeasonResult season) =>
        [
            text.Name(season), Wording.Count(season.Cases), SeasonText.Cell(season.R0Annual), SeasonText.Cell(season.R0Mean),
            SeasonText.Cell(season.R0Peak), SeasonText.Cell(season.Lambda, 100), SeasonText.Cell(season.R0Growth),
        ];

        yield return Html.Text("h2", "Seasons");
        yield return Html.Table(
            ["Season", "Cases", "Annual R0", "Mean R0", "Peak R0", "λ, % a day", "R0 of the rise"],
            fit.Seasons.Select(season => (Cells(season), season.HasFewCases ? "unsupported" : null)));
        string[] grey = fit.Seasons.Any(season => season.HasFewCases) ? ["Figures in grey come from the prior, not from the data."] : [];
        yield return Html.Element("div", string.Concat(text.Legend.Concat(grey).Select(line => Html.Text("p", line))), "quiet legend");
        yield return Html.Terms(Meanings);
    }

    private static IEnumerable<string> Basis(FitResult fit)
    {
        yield return Html.Text("h2", "What the figures rest on");
        yield return Html.Text("p",
            "These are reproduction numbers under the treatment and control that were in force, not those of untreated malaria. "
            + $"They rest on the model {fit.Settings.Model!.Name} and on its assumed rates, which are per day: "
            + "other rates would give other values. The farther an R0 is from 1, the more it depends on them.");
        yield return Html.Table(["Parameter", "Value", "Source", "Meaning"], ParameterRow.Of(fit).Select(row =>
            ((string[])[row.Name, row.Fitted?.ToString() ?? Wording.Number(row.Assumed), row.Fitted is null
                ? "assumed"
                : "estimated", row.Meaning], (string?)null)));
        if (fit.Notes.Count > 0)
            yield return Html.Text("h2", "How the file was read") + Html.List(fit.Notes);
        yield return Html.Text(
            "p",
            $"{Wording.Count(100 * fit.Checks.Coverage95)}% of the counts lie in their 95% range; "
                + $"the residuals' autocorrelation is {Wording.Number(fit.Checks.ResidualAutocorrelation, 2)}. "
                + $"Made by Lotka {FitFolder.ProgramVersion}. To repeat the fit, run in its folder: lotka fit {FitFolder.Settings}",
            "quiet");
    }
}
