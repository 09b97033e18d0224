using System.CommandLine;
using System.Text.Json.Nodes;
using Lotka.Checking;
using Lotka.Files;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Reports.Pages;
using Lotka.Storage;

namespace Lotka.Cli;

internal static class ProfileCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "A fit's folder." };
        var names = new Argument<string[]>("NAME")
        {
            Description = "A parameter, estimated or not; or r0, which in a seasonal fit is the latest whole season's annual R0, "
                + "and r0:SEASON another's.",
            Arity = ArgumentArity.OneOrMore,
        };
        var page = new Option<string>("--out") { HelpName = "FILE.html", Description = "Also write a page with the curves." };
        var (json, threads) = (Flags.Json(), Flags.Threads());
        var command = new Verb("profile", "Tell whether the counts alone identify a parameter or R0, by its profile likelihood.",
            "lotka profile fits/cases r0 r", "lotka profile fits/cases r0:2019/20 beta --out profiles.html") { folder, names, page, json,
                threads.Option };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(folder);
            var output = parsed.GetValue(page) is { } file ? new OutputFile(file, Path.Combine(path, FitFolder.Settings)) : null;
            if (output is { IsPage: false })
                throw new InputException($"--out {parsed.GetValue(page)}: the curves go on a page. "
                    + "Give a name that ends in .html, or use --json.");
            using var interruption = new Interruption();
            var fit = FitFolder.Open(path);
            var profiles = Profiler.Of(fit, parsed.GetRequiredValue(names),
                Workers.Of(Flags.Small(threads.Read(parsed)), interruption.Token));
            string[] warnings = fit.Settings.Method == FitMethod.Pmmh
                ? ["These are profiles of the deterministic model, not of the stochastic one that was fitted."]
                : [];
            output?.Write(writer => writer.Write(ProfilePage.Of(fit, profiles, warnings)));
            terminal.Warnings(warnings);
            if (parsed.GetValue(json))
                terminal.Json(
                    new JsonObject { ["profiles"] = new JsonObject(profiles.Select(Json)), ["warnings"] = JsonText.Array(warnings) });
            else
                Print(terminal, profiles);
        });
        return command;
    }

    private static void Print(Terminal terminal, Profile[] profiles)
    {
        var table = CheckTables.Of(profiles);
        terminal.Table(table.Headings, table.Rows);
        foreach (string text in profiles.Select(profile => profile.Reason).OfType<string>().Append(CheckTables.ProfileMethod))
        {
            terminal.Line();
            terminal.Paragraph(text);
        }
    }

    private static KeyValuePair<string, JsonNode?> Json(Profile profile) => new(profile.Name, new JsonObject
    {
        ["estimate"] = JsonText.Number(profile.Estimate),
        ["lower"] = JsonText.Number(profile.Lower),
        ["upper"] = JsonText.Number(profile.Upper),
        ["identified"] = profile.Identified,
        ["of"] = profile.Label,
        ["reason"] = profile.Reason,
        ["cut_off"] = JsonText.Number(profile.CutOff),
        ["curve"] = JsonText.Array(profile.Curve.Select(point =>
            new JsonObject { ["value"] = JsonText.Number(point.Value), ["fall"] = JsonText.Number(point.Fall) })),
    });
}
