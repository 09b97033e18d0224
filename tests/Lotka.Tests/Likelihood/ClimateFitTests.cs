using System.Globalization;
using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Solvers;
using Lotka.Storage;

namespace Lotka.Tests.Likelihood;

public sealed class ClimateFitTests : IDisposable
{
    private static readonly string Example = Path.Combine(Folders.Repository, "data", "synthetic-climate.csv");
    private static readonly string[][] Rows = [.. File.ReadLines(Example).Skip(1).Select(line => line.Split(','))];
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_is_the_simulation_that_its_note_describes() =>
        Assert.Equal(SimulatedClimate.File(seed: 1, years: 12), File.ReadAllText(Example));

    [SlowFact]
    public void Known_effects_and_lags_are_recovered_and_the_saved_fit_repeats_without_the_file()
    {
        string cases = scratch.Write("cases.csv", File.ReadAllText(Example));
        var fit = Run.Lotka("fit", cases, "--covariates", "rain,temperature", "--population", "2e6",
            "--method", "laplace", "--json", "--out", scratch["fit"]).Json;
        var opened = FitFolder.Open(scratch["fit"]);
        var (rain, warmth) = (opened.Covariates["rain"], opened.Covariates["temperature"]);
        Near.Inside(SimulatedClimate.RainEffect, rain.Effect);
        Near.Inside(SimulatedClimate.TemperatureEffect, warmth.Effect);
        Assert.True(rain.Effect.Lower > 0);
        Assert.Equal([SimulatedClimate.RainLag, SimulatedClimate.TemperatureLag], [rain.LagMonths, warmth.LagMonths]);
        Assert.StartsWith("rain: 100 mm above the usual changes R0 by +", rain.ToString());

        File.Delete(cases);
        var again =
            Run.Lotka("fit", Path.Combine(scratch["fit"], "fit.toml"), "--json", "--out", scratch["again"]).Json;
        Assert.True(JsonNode.DeepEquals(fit["covariates"], again["covariates"]));
        Assert.True(JsonNode.DeepEquals(fit["covariates"], opened.Json()["covariates"]));
    }

    [Fact]
    public void A_daily_climate_file_gives_what_the_monthly_columns_do()
    {
        var days = Rows.SelectMany(row => Enumerable.Range(0, Month(row).Days)
            .Select(day => FormattableString.Invariant(
                $"{Month(row).Start.AddDays(day):yyyy-MM-dd},{Number(row[2]) / Month(row).Days},{row[3]}")));
        var settings = new FitSettings { Covariates = ["rain", "temperature"] };
        var monthly = Plan(settings);
        var daily = Plan(settings with
        {
            Climate = ClimateData.Read(scratch.Write("daily.csv", Lines("day,precipitation,temp", days))),
        });
        Assert.All(monthly.Problem.Climate.InCurve.Zip(daily.Problem.Climate.InCurve), pair => Assert.All(Rows, row =>
            Assert.Equal(pair.First.Anomaly(Month(row).Start, 1), pair.Second.Anomaly(Month(row).Start, 1), 1e-9)));
        Assert.Contains("precipitation was added up over the days of each month.", daily.Series.Notes);
    }

    [Fact]
    public void A_yearly_cycle_is_no_anomaly_in_weekly_data_either()
    {
        var weeks = Period.Run(PeriodKind.Week, new(2015, 1, 5), new(2020, 1, 1));
        double? Value(Period week, int index) =>
            20 + 8 * Math.Sin(2 * Math.PI * week.Start.DayNumber / 365.25) + (index % 2 == 0 ? 1 : -1);
        var covariate = new Covariate(new("x", weeks, [.. weeks.Select(Value)]), PeriodKind.Week,
            new(weeks[0].Start, weeks[^1].End));
        Assert.All(weeks.Skip(8), week => Assert.Equal(0, covariate.Anomaly(week.Start, 1), 0.1));
        Assert.Equal(Value(weeks[100], 100)!.Value, covariate.Value(weeks[100].End), 1e-9);
    }

    [Fact]
    public void A_short_gap_is_filled_with_the_months_mean_and_a_note()
    {
        string file = scratch.Write("gap.csv",
            Lines("date,rain", Rows.Select((row, i) => $"{row[0]},{(i is 30 or 31 ? "" : row[2])}")));
        var plan = Plan(new FitSettings { Covariates = ["rain"], Climate = ClimateData.Read(file) });
        double usual = Rows.Where((_, i) => i % 12 == 6 && i != 30).Average(row => Number(row[2]));
        Assert.Equal(usual, plan.Problem.Climate.InCurve[0].Value(Month(Rows[30]).Start), 1e-9);
        Assert.Contains(plan.Series.Notes, note =>
            note.StartsWith("rain is missing in 2 months, the first on 2013-01-01", StringComparison.Ordinal));
    }

    [Fact]
    public void Each_region_gets_its_own_weather()
    {
        string Region(string name, int more) =>
            string.Concat(Rows.Select(row => $"{row[0]},{name},{row[1]},{Number(row[2]) + more}\n"));
        string both =
            scratch.Write("both.csv", "date,district,cases,rain\n" + Region("North", 0) + Region("South", 500));
        var south = CaseSeries.Read(both, new ReadOptions { Region = "South" });
        Assert.All([null, ClimateData.Read(both)], file => Assert.Equal(500 + Rows.Average(row => Number(row[2])),
            new FitPlan(south, new FitSettings { Covariates = ["rain"], Climate = file })
                .Problem.Climate.InCurve[0].Mean, 1e-9));
    }

    [Theory]
    [InlineData("short", "does not cover the cases")]
    [InlineData("hole", "rain is missing from 2013-01-01 to 2013-06-30")]
    [InlineData("normals", "rain is the same in every year")]
    [InlineData("text", "\"wet\" is not a number")]
    public void Weather_that_cannot_serve_is_refused(string fault, string message)
    {
        var rows = Rows.SkipLast(fault == "short" ? 1 : 0).Select((row, i) => row[0] + "," + (fault, i) switch
        {
            ("hole", >= 30 and < 36) => "",
            ("normals", _) => Rows[i % 12][2],
            ("text", 50) => "wet",
            _ => row[2],
        });
        Run.Lotka("fit", Example, "--covariates", "rain",
            "--climate", scratch.Write("weather.csv", Lines("date,rain", rows)))
            .IsRefusedWith(message);
    }

    [Theory]
    [InlineData("Did you mean rain?", "--covariates", "rian")]
    [InlineData("the same column", "--covariates", "temp,temperature")]
    [InlineData("need three years", "--covariates", "rain", "--to", "2012-06-30")]
    [InlineData("0 to 12", "--covariates", "rain", "--lags", "13")]
    [InlineData("cannot follow the weather", "--covariates", "rain", "--transmission", "constant")]
    public void A_bad_choice_of_covariates_is_refused(string message, params string[] flags) =>
        Run.Lotka(["fit", Example, .. flags]).IsRefusedWith(message);

    [Fact]
    public void A_mean_climate_that_hardly_transmits_is_refused() =>
        Run.Lotka("fit", Example, "--model", "seiars-sei-climate", "--climate", scratch.Write("cold.csv",
            Lines("date,temperature", Rows.Select(row => $"{row[0]},{(int)Number(row[3]) - 8}"))))
            .IsRefusedWith("hardly transmits at the mean temperature");

    // The truth is the same model with its births written out, solved month by month by the adaptive solver.
    [Fact]
    public void Rates_follow_a_covariate_while_births_and_the_normaliser_keep_the_mean_climate()
    {
        var problem =
            Plan(Plain.Settings with { Model = Model.Load("seiars-sei-climate"), Population = 2e6 }).Problem;
        var grid = TimeGrid.Of(problem.Series, 1);
        var solved = new Projection(problem, grid, Workers.Of(1), withStates: true)
            .Of([[.. problem.PriorCentre, .. new double[grid.Knots]]])[0];

        static double Mu(double t) => 1 / (-4.4 + 1.31 * t - 0.03 * t * t);
        Model At(double t) =>
            Model.Load("seiars-sei").With([new("N", 2e6), new("mu", Mu(t)), new("eps_V", (t - 16) / 111)]);
        double mean = Rows.Average(row => Number(row[3])),
            k = Lotka.Analysis.NextGeneration.Of(At(mean).With([new("m", 1)])).R0;
        foreach (int month in new[] { 3, 7, 12, 20 })
        {
            double t = Number(Rows[month][3]);
            var truth = Course.Of(At(t).With([new("m", Mu(mean) / Mu(t) / k)]),
                Statistics.Column(solved.States, month - 1));
            Near.Relative(truth.AdvanceTo(Month(Rows[month]).Days), solved.Means[month], 1e-5);
        }
    }

    private static FitPlan Plan(FitSettings settings) => new(CaseSeries.Read(Example), settings);

    private static Period Month(string[] row) => Period.Of(PeriodKind.Month, Wording.DateOrNull(row[0]).Value);

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static string Lines(string heading, IEnumerable<string> rows) => string.Join('\n', rows.Prepend(heading));
}
