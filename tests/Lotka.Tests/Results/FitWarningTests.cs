using System.Text.RegularExpressions;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Results;

namespace Lotka.Tests.Results;

public sealed class FitWarningTests : IDisposable
{
    private static readonly FitSettings Quick =
        Plain.Settings with { SeasonStart = 7, Population = 1e6, Method = FitMethod.Laplace };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_wild_month_takes_the_verdict_and_the_warning_foretells_the_fit_without_it()
    {
        // Every year is alike, so the true R0 is 1.
        var level = Examples.Recipe(years: 4).Generate();
        string file = scratch.Write(
            "wild.csv", TidyCsv.Of(level.WithCounts((_, i) => level.Observations[i % 12].Cases * (i == 24 ? 30 : 1))));
        string[] command =
            ["fit", file, "--population", "1e6", "--season-start", "7", "--method", "laplace", "--json", "--out"];
        var wild = Plain.Lotka([.. command, scratch["with"]]).Json;
        string warning = wild["warnings"].AsArray().GetValues<string>().Single(text =>
            text.StartsWith("2017-07 has", StringComparison.Ordinal));
        var foretold = Regex.Match(warning, @"2016/17 would be about ([\d.]+\d).*(--exclude) (\S+)\.$");

        var sound =
            Plain.Lotka([.. command, scratch["without"], foretold.Groups[2].Value, foretold.Groups[3].Value]).Json;

        Assert.Null(wild["seasons"][1]["verdict"]);
        Assert.Contains("suspect_counts", wild["seasons"][1]["flags"].AsArray().GetValues<string>());
        Assert.Equal("unsure", (string)sound["seasons"][1]["verdict"]);
        Near.Relative((double)sound["seasons"][1]["r0_annual"]["estimate"],
            double.Parse(foretold.Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture), 0.02);
        Assert.DoesNotContain("2017-07", sound["warnings"].ToJsonString());
    }

    [Fact]
    public void One_month_among_zeros_supports_no_verdict()
    {
        var fit = Fit.Run(
            new(PeriodKind.Month, new(2019, 7, 1), Enumerable.Range(0, 36).Select(i => i == 17 ? 5000 : (long?)0)),
            Quick with { Method = FitMethod.Map });
        Assert.DoesNotContain(fit.Seasons, fit.IsInformative);
        Assert.Contains(fit.Warnings,
            warning => Regex.IsMatch(warning, "2020-12 has 5,000 cases.*could not be estimated"));
    }

    [Fact]
    public void A_figure_that_one_month_makes_is_not_read_even_when_it_has_no_side()
    {
        var fit = Fit.Run(
            new(PeriodKind.Month, new(2019, 7, 1), Enumerable.Range(0, 36).Select(i => i == 20 ? 900 : (long?)(i % 3))),
            Quick);
        Assert.Contains("suspect_counts", fit.Seasons[1].Flags);
    }

    [Fact]
    public void The_growth_rate_alone_warns_of_a_wild_month_too() =>
        Assert.Contains("--exclude 2016-10", Run.Lotka("r0", scratch.Write("wild.csv",
            TidyCsv.Of(Examples.Recipe().Generate().WithCounts((n, i) => i == 15 ? 20 * n : n)))).Error);

    [Fact]
    public void A_column_of_imported_cases_is_a_warning_until_it_is_used()
    {
        string file = scratch.Write("imports.csv", "date,cases,imported\n" + string.Concat(Examples.Recipe().Generate()
            .Observations.Select(seen => $"{Wording.Date(seen.Period.Start)},{seen.Cases},{seen.Cases * 3 / 4}\n")));
        string Warnings(params string[] flags) =>
            Plain.Lotka(["fit", file, "--method", "map", "--json", "--out", scratch["fit"], .. flags])
                .Json["warnings"].ToJsonString();
        Assert.Contains("--imported", Warnings());
        Assert.DoesNotContain("--imported", Warnings("--imported", "imported"));
    }

    [Fact]
    public void There_is_no_Rt_where_no_cases_tell_it()
    {
        var fit =
            Fit.Run(Examples.Recipe(years: 4).Generate().WithCounts((n, i) => i is >= 14 and < 32 ? 0 : n), Quick);
        Assert.Equal(Enumerable.Range(14, 18),
            fit.Fitted.Index().Where(period => period.Item.Rt is null).Select(period => period.Index));
        Assert.Contains(fit.Warnings, warning => Regex.IsMatch(warning, "2016-09 to 2018-02.*missing reports.*import"));
    }

    [SharedTheory]
    [InlineData("fit-one-wild-month.csv", "^2021-09 .* about (0.99|1.00).*, not 1.[12].*--exclude 2021-09")]
    [InlineData("fit-zero-months.csv", "2019-01 to 2021-02 .*missing reports.*import")]
    [InlineData("fit-last-month-short.csv", "incomplete. 2023-04 .*--to 2023-03-31")]
    public void The_misread_fits_are_warned_of(string file, string pattern)
    {
        Advice.Current = new Lotka.Cli.FlagAdvice();
        var fit = Fit.Run(CaseSeries.Read(Shared.File($"data/misread/{file}")),
            Plain.Settings with { Method = FitMethod.Laplace });
        Assert.Contains(fit.Warnings, warning => Regex.IsMatch(warning, pattern));
    }

    [Theory]
    [InlineData(1, true, "1 of 1,000 draws. Those are left out")]
    [InlineData(50, false, "There is no annual R0 of 2020")]
    public void Draws_that_cannot_be_solved_never_vanish_silently(int unsolved, bool isKept, string phrase)
    {
        double[] sound = [.. Enumerable.Range(1, 1000).Select(value => (double)value)];
        double[] annual =
            [.. sound.Select((value, draw) => draw % 20 == 0 && draw < 20 * unsolved ? double.NaN : value)];
        Assert.Equal(isKept ? 501 : null, SeasonFigures.Summary(annual)?.Value);
        Assert.Contains(phrase,
            Assert.Single(SeasonFigures.Losses([("2020", new SeasonDraws(annual, sound, sound, sound))])[!isKept]));
    }

    [SharedFact]
    public void An_approximation_that_reaches_extreme_rates_keeps_its_annual_R0s()
    {
        var fit = Fit.Run(CaseSeries.Read(Shared.File("data/series/mozambique-south/cases.csv"), new ReadOptions
        {
            Region = "Inhambane",
        }),
            Plain.Settings with
            {
                Population = 1.55e6,
                Method = FitMethod.Laplace,
                Priors = new Dictionary<string, Lotka.Models.Prior> { ["r"] = Lotka.Models.Prior.LogNormal(0.05, 1.3) },
            });
        Assert.All(fit.Seasons.Where(season => season.Complete),
            season => Assert.InRange(season.R0Annual.Value, 1.5, 3.5));
        Assert.Contains(fit.Notes, note => note.Contains("could not be solved for up to"));
    }

    [Theory]
    [InlineData("--particles 100", "--particles has no effect")]
    [InlineData("--lags 2", "--lags has no effect")]
    [InlineData("--lags 3", "--lags has no effect")]
    [InlineData("--max-draws 5000", "--max-draws has no effect")]
    [InlineData("--transmission constant --window 2015-08..2016-02 --rates fixed",
        "r is marked [estimated], but is held at 0.0200")]
    [InlineData("--transmission constant --window 2015-08..2016-02 --season-start 3", "--season-start has no effect")]
    [InlineData("--transmission constant --window 2015-08..2016-02 --set acute=2", "The value of acute has no effect")]
    public void A_setting_that_changes_nothing_is_noted(string flags, string note) => Assert.Contains(note, Run.Lotka(
        ["fit", scratch.WriteSeries(), "--method", "map", "--out", scratch["fit"], .. flags.Split(' ')]).Error);

    [Fact]
    public void Settings_that_act_are_not_noted() =>
        Assert.DoesNotContain("no effect", Run.Lotka("fit", scratch.WriteSeries(), "--method", "map", "--out",
            scratch["fit"], "--season-start", "3", "--set", "acute=2", "--set", "q=0.3", "--imported", "0.1").Error);
}
