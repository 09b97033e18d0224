using System.CommandLine;
using System.Text.Json.Nodes;
using Lotka.Checking;
using Lotka.Storage;

namespace Lotka.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "A fit's folder." };
        var json = Flags.Json();
        var command = new Verb("check", "Set the counts beside series simulated from the fit and from its priors.",
            "lotka check fits/cases") { folder, json };
        command.SetAction(parsed =>
        {
            var fit = FitFolder.Open(parsed.GetRequiredValue(folder));
            var checks = PredictiveChecks.Of(fit) ?? throw new InputException(PredictiveChecks.Unavailable);
            string[] warnings = fit.Diagnostics.Converged ? [] : ["The fit did not converge, so do not rely on its checks."];
            terminal.Warnings(warnings);
            if (parsed.GetValue(json))
            {
                terminal.Json(new JsonObject
                {
                    ["checks"] = JsonText.Array(checks.Checks.Select(Json)),
                    ["warnings"] = JsonText.Array(warnings),
                    ["notes"] = JsonText.Array(checks.Findings.Concat(checks.Notes)),
                });
                return;
            }
            var table = CheckTables.Of(checks.Checks);
            terminal.Table(table.Headings, table.Rows);
            terminal.Line();
            terminal.Paragraph(string.Join(' ', checks.Findings));
            terminal.Line();
            terminal.Paragraph(string.Join(' ', checks.Notes.Prepend(PredictiveChecks.Method)));
        });
        return command;
    }

    private static JsonObject Json(PredictiveCheck check) => new()
    {
        ["statistic"] = check.Statistic.Name,
        ["season"] = check.Statistic.Season,
        ["observed"] = check.Observed,
        ["posterior"] = Json(check.Posterior),
        ["prior"] = Json(check.Prior),
    };

    private static JsonObject? Json(PredictiveDistribution? predicted)
    {
        var json = SummaryJson.Of(predicted?.Range);
        json?.Add("p", predicted!.PValue);
        return json;
    }
}
