using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Lotka.Checking;
using Lotka.Numerics;
using Lotka.Storage;

namespace Lotka.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var folders = new Argument<string[]>("DIR")
        {
            Description = "The folders of two or more fits to the same counts.",
            Arity = ArgumentArity.OneOrMore
        };
        var (json, threads) = (Flags.Json(), Flags.Threads());
        var command = new Verb("compare", "Rank fits to the same counts by how well they predict a period that is left out (PSIS-LOO).",
            "lotka compare fits/default fits/ross") { folders, json, threads.Option };
        command.SetAction(parsed =>
        {
            string[] paths = parsed.GetRequiredValue(folders);
            if (paths.Length < 2)
                throw new InputException($"A comparison needs two fits or more, and {paths[0]} is one. "
                    + "Name the folder of another fit to the same counts.");
            var comparison = Comparison.Of(
                [.. paths.Select(path => new NamedFit(Path.TrimEndingDirectorySeparator(path), FitFolder.Open(path)))],
                    Workers.Of(Flags.Small(threads.Read(parsed))));
            terminal.Warnings(comparison.Warnings);
            if (parsed.GetValue(json))
                terminal.Json(Json(comparison));
            else
                Print(terminal, comparison);
        });
        return command;
    }

    private static void Print(Terminal terminal, Comparison comparison)
    {
        const int LongestName = 28;
        static string Name(string path) => path.Length <= LongestName ? path : "…" + path[^(LongestName - 1)..];
        static string Tenths(double value) => value.ToString(Math.Abs(value) < 1e6 ? "F1" : "0.00e0", CultureInfo.InvariantCulture);
        terminal.Table(["Fit", ">elpd", ">SE", ">Difference", ">SE", ">p_loo", ">High k"], comparison.Fits.Select(fit => (string[])
        [
            Name(fit.Name), Tenths(fit.Elpd.Sum), Tenths(fit.Elpd.Error), Tenths(fit.Difference.Sum), Tenths(fit.Difference.Error),
            Tenths(fit.EffectiveParameters), Wording.Count(fit.Unreliable.Length),
        ]));
        terminal.Line();
        terminal.Paragraph($"A higher elpd is better. {comparison.Conclusion}");
        terminal.Line();
        terminal.Paragraph(Comparison.Note);
    }

    private static JsonObject Json(Comparison comparison) => new()
    {
        ["fits"] = JsonText.Array(comparison.Fits.Select(fit => new JsonObject
        {
            ["name"] = fit.Name,
            ["elpd"] = JsonText.Number(fit.Elpd.Sum),
            ["se"] = JsonText.Number(fit.Elpd.Error),
            ["difference"] = JsonText.Number(fit.Difference.Sum),
            ["difference_se"] = JsonText.Number(fit.Difference.Error),
            ["p_loo"] = JsonText.Number(fit.EffectiveParameters),
            ["high_pareto_k"] = fit.Unreliable.Length,
            ["high_pareto_k_dates"] = JsonText.Array(fit.Unreliable.Select(period => Wording.Date(period.Start))),
        })),
        ["warnings"] = JsonText.Array(comparison.Warnings),
        ["notes"] = JsonText.Array([comparison.Conclusion, Comparison.Note]),
    };
}
