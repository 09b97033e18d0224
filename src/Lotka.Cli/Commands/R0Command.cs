using System.CommandLine;
using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Reports.Pages;
using Lotka.Results;

namespace Lotka.Cli;

internal static class R0Command
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string?>("FILE") { Description = "A file of case counts.", Arity = ArgumentArity.ZeroOrOne };
        var lambda = Flags.Number("--lambda", "X", "In place of a file: a growth rate per day, to turn into R0.");
        var window = Flags.Window("Use these periods as the one rise.");
        var named = Flags.Model($"A name from the catalogue, or a model file. Default: {FitPlan.DefaultModel}.");
        var output = Flags.Page("Also draw each season's rise, and the relation.");
        var (seasonStart, set, seed, json, reading) = (Flags.SeasonStart(), Flags.Set(), Flags.Seed(), Flags.Json(), new SettingFlags<ReadOptions>());
        var command = new Verb("r0", "Give the growth rate of each season's rise, and R0 from it by the Euler-Lotka relation.",
            "lotka r0 cases.csv --season-start July --out growth.html", "lotka r0 --lambda 0.02")
        {
            file, lambda.Option, seasonStart.Option, window.Option, named.Option, set.Option, seed.Option, output, json,
        };
        reading.AddTo(command);
        command.SetAction(parsed =>
        {
            Model Chosen() => (named.Read(parsed) ?? Model.Load(FitPlan.DefaultModel)).With(set.Read(parsed));
            var idle = new IdleFlags(terminal, parsed);
            if ((parsed.GetValue(file) is null) == (lambda.Read(parsed) is null))
                throw new InputException("Give a case file or --lambda, one of the two. For example: lotka r0 cases.csv");
            if (parsed.GetValue(file) is not { } path)
            {
                if (parsed.GetValue(output) is not null)
                    throw new InputException("--out draws the rises of a case file. Give a file, or leave out --out.");
                var chosen = Chosen();
                Relation(terminal, chosen, lambda.Read(parsed)!.Value, parsed.GetValue(json));
                idle.NoteAllBut("--lambda takes the place of a case file", "--lambda", "--model", "--set", "--json");
                NoteValues(terminal, idle, chosen);
                return;
            }

            var page = Flags.PageFile(parsed.GetValue(output), path);

            // The model and the file take about as long as each other, so they are prepared side by side.
            var prepared = Task.Run(() => Prepare(Chosen(), seed.Read(parsed) ?? 1));
            var series = CaseSeries.Read(path, reading.Read(parsed));
            var part = new FitSettings { Window = window.Read(parsed) };
            var screened = Task.Run(() => SuspectPeriods.Of(series, part));
            var rises = SeasonGrowth.Rises(series, seasonStart.Read(parsed), part.Window);
            var suspects = screened.GetAwaiter().GetResult();
            var (model, relation, slips) = prepared.GetAwaiter().GetResult();
            string[] warnings = suspects.Count == 0 ? slips
                : [.. slips, SuspectPeriods.Warning(suspects, "A rise that includes such counts gives a wrong growth rate.")];
            NoteValues(terminal, idle, model);
            if (window.Read(parsed) is not null)
                idle.Note("--window gives the one rise", "--season-start");
            terminal.Warnings(warnings);
            SeasonResult[] seasons = Array.ConvertAll(SeasonGrowth.Of(rises, relation), season => SeasonResult.Of(season, series));
            page?.Write(writer =>
                writer.Write(GrowthReport.Page(new GrowthView(series, model, seasons, rises), warnings, Flags.CommandLine(parsed))));
            Print(terminal, series, model, seasons, parsed.GetValue(json));
            if (page is not null)
                terminal.Note($"Wrote {parsed.GetValue(output)}");
        });
        return command;
    }

    private static void NoteValues(Terminal terminal, IdleFlags idle, Model model)
    {
        // It cancels from the relation unless it scales only some of the infections.
        static double? AtSomeGrowth(Model model) => GrowthRelation.Of(model).R0At(0.01);
        terminal.Notes(model.IdleValues("the growth rate gives the level of transmission", parameter =>
            parameter.Role == ParameterRole.Transmission
            && AtSomeGrowth(model.Scaled(parameter.Name, 0.5)) / AtSomeGrowth(model) is > 1 - 1e-9 and < 1 + 1e-9));
        idle.NoteUnusedValues(model);
    }

    private static Prepared Prepare(Model model, long seed) =>
        new(model, new GrowthRelation(model, seed), [.. GrowthRelation.Warnings(model)]);

    private static void Relation(Terminal terminal, Model model, double lambda, bool asJson)
    {
        var relation = GrowthRelation.Of(model);
        terminal.Warnings(GrowthRelation.Warnings(model));
        double r0 = relation.R0At(lambda) ?? throw new InputException(lambda > 0
            ? $"--lambda {Wording.Exact(lambda)} is too large for any finite R0. Give a rate per day, such as 0.02."
            : $"--lambda {Wording.Exact(lambda)} is outside the range of the Euler-Lotka relation, "
                + $"which in {model.Name} holds only above {Wording.Number(relation.LowestGrowthRate, 4)} a day: "
                + "cases cannot keep falling faster than the slowest infections end. "
                + "Check that the rate is per day, or change the model's rates with --set.");
        if (asJson)
            terminal.Json(new JsonObject { ["lambda"] = lambda, ["r0"] = r0 });
        else
            terminal.Line($"R0 = {Wording.Number(r0, 4)} at λ = {Wording.Exact(lambda)} a day, in {model.Name}.");
    }

    private static void Print(Terminal terminal, CaseSeries series, Model model, SeasonResult[] seasons, bool asJson)
    {
        terminal.Notes(series.Notes);
        if (asJson)
        {
            terminal.Json(new JsonObject
            {
                ["region"] = series.Region,
                ["model"] = model.Name,
                ["seasons"] = JsonText.Array(seasons.Select(season => JsonNode.Parse(JsonText.Of(new GrowthJson(season), SummaryTypes.Default))!)),
                ["notes"] = JsonText.Array(series.Notes),
            });
            return;
        }
        SeasonTable.Print(terminal, series, seasons,
        [
            ("Rise", season => season.Window is { } rise ? FormattableString.Invariant($"{rise.Start:MMM}-{rise.End:MMM}") : "-"),
            ("λ, % a day", season => SeasonText.Cell(season.Lambda, 100)),
            (">Doubling", season => season.DoublingDays is { } days ? $"{Wording.Count(days.Value)} d" : "-"),
            ("R0 of the rise", season => SeasonText.Cell(season.R0Growth)),
            ("Any rates", season => SeasonText.Interval(season.R0GrowthWithAssumptions)),
        ]);
        terminal.Paragraph(
            $"Intervals are 95%. R0 of the rise takes the rates of {model.Name} as known; \"any rates\" also draws them from their ranges. "
            + "Both describe the rise, not the year: for annual R0, use lotka fit.");
    }

    private sealed record Prepared(Model Model, GrowthRelation Relation, string[] Warnings);
}
