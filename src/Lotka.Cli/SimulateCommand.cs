using System.CommandLine;
using System.Text.Json.Nodes;
using Lotka.Analysis;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Solvers;

namespace Lotka.Cli;

internal static class SimulateCommand
{
    private const double MostRows = 1e6, MostDays = 1e6;

    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("MODEL") { Description = "A name from the catalogue, a model file, or the settings (.toml) of a synthetic case series." };
        var days = Flags.Number("--days", "N", "How long to solve the model for.");
        var every = Flags.Number("--every", "D", "Days between rows. Default: 1.");
        var start = new Assignments("--start", "STATE", "A compartment's first size. The others keep theirs: 0.1% of hosts are infectious.", "I=1000");
        start.Option.AllowMultipleArgumentsPerToken = true;
        var (set, seed, json) = (Flags.Set(), Flags.Seed(), Flags.Json());
        var command = new Command("simulate", "Solve a model, or make a synthetic case series. Prints CSV.")
        {
            name, days.Option, every.Option, start.Option, set.Option, seed.Option, json,
        };
        command.SetAction(parsed =>
        {
            string source = parsed.GetRequiredValue(name);
            if (!SettingsFile.IsNameOfOne(source))
            {
                var model = Model.Load(source).With(set.Read(parsed));
                double length = days.Read(parsed) ?? throw new InputException("Say how long to solve the model for, as in --days 365.");
                Print(terminal, parsed.GetValue(json), Solve(model, First(model, start.Read(parsed)), length, every.Read(parsed) ?? 1));
                return;
            }
            if (days.Read(parsed) is not null || every.Read(parsed) is not null || start.Read(parsed).Count > 0)
                throw new InputException($"--days, --every and --start do not apply to {source}, which has its own dates and start. Change them there.");
            var recipe = SyntheticSeries.Read(source);
            var series = (recipe with { Model = recipe.Model.With(set.Read(parsed)), Seed = seed.Read(parsed) ?? recipe.Seed }).Generate();
            terminal.Note($"This series is synthetic: it is simulated from {recipe.Model.Name}, not observed.");
            Print(terminal, parsed.GetValue(json), new(["date", "cases"], [.. series.Observations.Select(row => (object[])[Wording.Date(row.Period.Start), (double)row.Cases!])]));
        });
        return command;
    }

    private static double[] First(Model model, Dictionary<string, double> given)
    {
        double[] state = Introduction.Of(model);
        foreach (var (compartment, size) in given)
            state[model.IndexOfState(compartment)] = size >= 0 ? size : throw new InputException($"--start {compartment}={Wording.Exact(size)} is impossible. Give a size of zero or more.");
        return state;
    }

    private static Table Solve(Model model, double[] first, double days, double every)
    {
        if (days is < 0 or > MostDays)
            throw new InputException($"--days {Wording.Exact(days)}: give 0 to {Wording.Count(MostDays)}.");
        if (!(every > 0 && days / every <= MostRows))
            throw new InputException($"--every {Wording.Exact(every)}: give a number of days above zero that makes at most {Wording.Count(MostRows)} rows.");
        var simulation = new Simulation(model, first);
        List<object[]> rows = [];
        for (int row = 0, last = (int)Math.Ceiling(days / every - 1e-9); row <= last; row++)
        {
            double day = row == last ? days : Math.Round(row * every, 12), reported = simulation.AdvanceTo(day);
            rows.Add([day, .. simulation.State.ToArray().Select(size => (object)Math.Max(0, size)), .. model.HasReportedFlow ? [reported] : Array.Empty<object>()]);
        }
        return new(["day", .. model.States.Select(state => state.Name), .. model.HasReportedFlow ? ["reported"] : Array.Empty<string>()], rows);
    }

    private static void Print(Terminal terminal, bool asJson, Table table)
    {
        if (asJson)
        {
            terminal.Json(new JsonObject
            {
                ["columns"] = JsonText.Array(table.Columns),
                ["rows"] = JsonText.Array(table.Rows.Select(row => new JsonArray([.. row.Select(cell => cell is double number ? JsonText.Number(number) : (string)cell)]))),
            });
            return;
        }
        var lines = table.Rows.Select(row => string.Join(',', row.Select(cell => cell is double number ? Wording.Exact(number) : cell)));
        terminal.Out.Write(string.Concat(lines.Prepend(string.Join(',', table.Columns)).Select(line => line + "\n")));
    }

    // A cell is a number or a date's text.
    private sealed record Table(string[] Columns, List<object[]> Rows);
}
