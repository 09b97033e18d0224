using Lotka.Compilation.Kernels;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Solvers;
using Lotka.Storage;

namespace Lotka.Tests.Likelihood;

public sealed class ObservationTests : IDisposable
{
    private static readonly FitSettings Quick =
        Plain.Settings with { Population = 1e6, SeasonStart = 7, Method = FitMethod.Laplace };
    private static readonly CaseSeries Whole = Examples.Recipe(years: 4).Generate();
    private static readonly Lazy<FitResult> WholeFit = new(() => Fit.Run(Whole, Quick));
    private static readonly DateOnly Change = new(2017, 1, 1);
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_reporting_delay_keeps_the_last_season_from_falling()
    {
        var late = Whole.WithCounts((cases, month) => month switch { 47 => cases / 5, 46 => cases / 2, _ => cases });
        Assert.True(Last(Fit.Run(late, Quick)).Upper < Last(WholeFit.Value).Value);
        AssertAsWhole(Fit.Run(late, Quick with { Observation = new() { LatestShares = [0.2, 0.5] } }));
    }

    [Fact]
    public void The_share_arrived_is_the_integral_of_the_wait()
    {
        var model = new ObservationModel { DelayDays = 20, AsOf = new(2019, 6, 20) };
        var arrived = new FitPlan(Whole, Quick with { Observation = model }).Problem.Surveillance.Arrived;
        Assert.All(Whole.Observations.TakeLast(3).Select(seen => seen.Period), period => Assert.Equal(
            Enumerable.Range(0, 1000).Select(i =>
                new DateOnly(2019, 6, 21).DayNumber - period.Start.DayNumber - (i + 0.5) / 1000 * period.Days)
                .Average(wait => Math.Max(0, 1 - Math.Exp(-wait / 20))),
            arrived(period), 1e-5));
    }

    [Fact]
    public void A_change_in_reporting_is_not_transmission_whether_its_size_is_known_or_estimated()
    {
        var doubled = Whole.WithCounts((cases, month) => month >= 18 ? 2 * cases : cases);
        FitResult With(double? factor) =>
            Fit.Run(doubled, Quick with
            {
                Observation = new() { Changes = new Dictionary<DateOnly, double?> { [Change] = factor } },
            });
        Assert.True(Fit.Run(doubled, Quick).Seasons[1].R0Annual.Lower > WholeFit.Value.Seasons[1].R0Annual.Value);
        AssertAsWhole(With(2));
        Assert.Equal(WholeFit.Value.Seasons[1].Lambda, With(2).Seasons[1].Lambda);
        var estimated = With(null);
        Near.Inside(2, estimated.Parameters["reporting_2017_01_01"].Estimate);
        Assert.Contains("reporting_change", estimated.Seasons[1].Flags);
    }

    [Fact]
    public void A_completeness_column_and_a_fraction_undo_what_was_lost()
    {
        static int Percent(int month) => month is >= 20 and < 30 ? 40 : 100;
        string file = scratch.Write("cases.csv", "date,cases,completeness\n"
            + string.Concat(Whole.Observations.Select((seen, month) =>
                $"{Wording.Date(seen.Period.Start)},{seen.Cases * Percent(month) / 200},{Percent(month)}%\n")));
        AssertAsWhole(Fit.Run(CaseSeries.Read(file),
            Quick with { Observation = new() { Fraction = 0.5, CompletenessColumn = "completeness" } }));
    }

    // Each imported case starts a chain of 1 / (1 − R0), so 2 a day among 5 mean R0 = 0.6.
    [Theory]
    [InlineData("seiars-sei", "2")]
    [InlineData("seiars-sei", "'imported'")]
    [InlineData("ross", "2")]
    [InlineData("macdonald", "'imported'")]
    public void Imported_cases_stay_out_of_R0(string model, string imported)
    {
        scratch.Write("cases.csv", "date,cases,imported\n" + string.Concat(Whole.Observations.Select(seen =>
            $"{Wording.Date(seen.Period.Start)},{5 * seen.Period.Days},{2 * seen.Period.Days}\n")));
        string settings = scratch.Write("fit.toml", $"data = 'cases.csv'\nmodel = '{model}'\nseason_start = 7\n"
            + $"method = 'map'\nset.tau = 0.1\n[observation]\nnoise = 'poisson'\nimported = {imported}");
        var fit = Run.Lotka("fit", settings, "--json", "--out", scratch["fit"]).Json;
        Assert.Equal(0.6, (double)fit["seasons"][2]["r0_annual"]["estimate"], 0.01);
        Assert.Null(fit["parameters"]["cv"]);
    }

    // The truth has its growth as births, and is solved by the adaptive solver. A fit takes each month's people at its
    // middle, so it can be off by half a month's growth.
    [Fact]
    public void A_growing_population_adds_susceptible_people()
    {
        const double Growth = 0.2 / 365.25;
        var settings = Plain.Settings with
        {
            Model = Examples.Parse(Examples.Sir),
            PopulationByYear = new Dictionary<int, double> { [2015] = 1e6, [2019] = 1e6 * Math.Exp(1461 * Growth) },
        };
        var problem = new FitPlan(Whole, settings).Problem;
        var grid = TimeGrid.Of(problem.Series, 1);
        double[] draw = [.. problem.Unknowns.Select(unknown => unknown.Name == "a0" ? Math.Log(1.3) : unknown.Mean),
            .. new double[grid.Knots]];
        double[] means = new Projection(problem, grid, Workers.Of(1)).Of([draw])[0].Means;

        var growing = Examples.Parse(Examples.Sir.Replace("d * N", "(d + 0.2 / 365.25) * people"))
            .With([new("beta", 1.3 * 0.201)]);
        double people = 1e6 * Math.Exp(-Growth),
            ill = problem.StartRates.Month / 0.2 * people / problem.Surveillance.Population.Mean;
        var truth = Course.Of(growing, [people - ill, ill, 0]);
        Assert.All(Whole.Observations.Zip(means), pair =>
            Near.Relative(truth.AdvanceTo(pair.First.Period.Next.DayNumber - Whole.Span.Start.DayNumber),
                pair.Second, Growth * 31 / 2));
    }

    [Fact]
    public void Every_setting_is_saved_and_the_gradient_holds_with_all_of_them()
    {
        var random = new RandomStream(3);
        scratch.Write("cases.csv", "date,cases,population,imported,sent,rain,temperature\n"
            + string.Concat(Whole.Observations.Select((seen, i) => FormattableString.Invariant(
                $"{seen.Period.Start:yyyy-MM-dd},{seen.Cases},{1_000_000 + 2000 * i},{i % 4},")
                + $"0.{90 + i % 9},{(int)(100 * random.Uniform())},{22 + i % 5}\n")));
        var saved = FitInput.Read(scratch.Write("all.toml", """
            data = "cases.csv"
            model = "seiars-sei-climate"
            covariates = ["rain"]
            lags = 1
            population_changes = true
            priors = { q = "gamma(20, 100)", sigma = "beta(2, 6)", cv = "uniform(0, 1)" }
            [observation]
            fraction = 0.8
            completeness = "sent"
            delay_days = 10
            as_of = 2019-07-05
            imported = "imported"
            changes = { 2016-03-15 = 1.2, 2018-01-01 = "estimate" }
            """));
        var plan = new FitPlan(saved.ReadSeries(saved.Reading), saved.Settings);
        foreach (var input in StoredInputs.Of(plan.Series, plan.Settings, scratch["fit"]))
            scratch.Write($"fit/{input.Name}", input.Text);
        var reread = FitInput.Read(scratch["fit/fit.toml"]);
        var again = new FitPlan(reread.ReadSeries(reread.Reading), reread.Settings);
        Assert.Equal(StoredInputs.Of(plan.Series, plan.Settings, scratch["fit"]),
            StoredInputs.Of(again.Series, again.Settings, scratch["fit"]));

        var (first, second) = (PosteriorOf(plan.Problem), PosteriorOf(again.Problem));
        double[] position = [.. Enumerable.Range(0, first.Dimension)
            .Select(i => plan.Problem.PriorCentre.ElementAtOrDefault(i) + 0.05 * random.Normal())];
        Assert.Equal(first.Solve([position])[0].LogDensity, second.Solve([position])[0].LogDensity);
        first.CheckGradient(position);
    }

    [Theory]
    [InlineData("observation.fraction = 50", "Give a share above 0 and at most 1")]
    [InlineData("observation.imported = 'abroad'", "no column of numbers named \"abroad\"")]
    [InlineData("observation.imported = 'many'", "The cases must include the imported ones")]
    [InlineData("observation.imported = 500", "Give cases a day")]
    [InlineData("observation.completeness = 'many'", "Give a share or a percentage")]
    [InlineData("observation = { delay_days = 9, latest_shares = [0.5] }", "not both")]
    [InlineData("observation.as_of = 2019-01-01", "before the last period")]
    [InlineData("observation.changes.2030-01-01 = 'estimate'", "needs counts before and after")]
    [InlineData("observation.changes.2017-01-01 = 'twice'", "line 2")]
    [InlineData("observation.noise = 'poisson'\nset.cv = 0.2", "Poisson counts have no cv")]
    [InlineData("population_changes = true", "two years or more")]
    [InlineData("population = 1e6\npopulation_by_year = { 2015 = 2e6, 2018 = 3e6 }", "given twice")]
    public void An_impossible_observation_model_is_refused(string line, string message)
    {
        scratch.Write("cases.csv", "date,cases,many\n" + string.Concat(Whole.Observations.Select(seen =>
            $"{Wording.Date(seen.Period.Start)},{seen.Cases},{seen.Cases + 0.5}\n")));
        Run.Lotka("fit", scratch.Write("fit.toml", $"data = 'cases.csv'\n{line}")).IsRefusedWith(message);
    }

    private static Posterior PosteriorOf(Problem problem) =>
        new(new PosteriorCode(problem, 1, Backends.Fastest), TimeGrid.Of(problem.Series, 3.1),
        Feedback.For(problem), Workers.Of(1));

    private static Estimate Last(FitResult fit) => fit.Seasons[^1].R0Annual;

    private static void AssertAsWhole(FitResult fit) => Assert.All(WholeFit.Value.Seasons.Zip(fit.Seasons), pair =>
        Assert.Equal(pair.First.R0Annual.Value, pair.Second.R0Annual.Value, 0.02));
}
