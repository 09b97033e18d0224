using System.Globalization;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Reports;
using Lotka.Results;
using Lotka.Storage;
using MathNet.Numerics.Statistics;

namespace Lotka.Tests.Results;

public sealed class PosteriorDrawsTests : IDisposable
{
    // More draws than a summary uses, a gap, and a first and a last season that are not whole.
    private static readonly Lazy<FitResult> Sampled = new(() => Fit.Run(
        Examples.Recipe(years: 3).Generate().WithCounts((count, index) => index == 5 ? null : count),
        Plain.Settings with { SeasonStart = 1, MaxDraws = 2400, LogLikelihood = true }));

    private readonly Scratch scratch = new();

    private static PosteriorDraws Draws => Sampled.Value.Draws;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Draws_by_name_chain_and_iteration_are_those_of_the_files()
    {
        Sampled.Value.Save(scratch["fit"]);
        string[][] rows = [.. File.ReadLines(scratch["fit/draws/chain-3.csv"]).Where(line => line[0] != '#')
            .Select(line => line.Split(','))];

        Assert.Equal((4, 600), (Draws.Chains, Draws.Iterations));
        Assert.Equal(Draws.Iterations, rows.Length - 1);
        foreach (var (name, heading) in
            new[] { ("r", "r"), ("u[2]", "u.2"), ("r0_annual_2016", "r0_annual_2016"), ("log_lik[7]", "log_lik.7") })
        {
            double written = double.Parse(rows[18][Array.IndexOf(rows[0], heading)], CultureInfo.InvariantCulture);
            Assert.Equal(written, Draws[name, 2, 17], 1e-8 * Math.Abs(written));
            Assert.Equal(Draws[name, 2, 17], Draws[name, 2][17]);
            Assert.Equal(Draws[name, 2, 17], Draws[name][2 * 600 + 17]);
        }
        Assert.Contains("u[1], r0_annual_2016, r0_mean_2015, r0_peak_2015, log_lik[1].",
            Assert.Throws<InputException>(() => Draws["r0"]).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => Draws["r", 0, 600]);
    }

    [Fact]
    public void Each_draw_has_its_own_seasons_figures()
    {
        var (fit, model) = (Sampled.Value, Sampled.Value.Model);
        var direct = SeasonFigures.ByDraw(model.Problem, model.Grid, [.. fit.Seasons.Select(season => season.Span)],
            model.Draws[..24], new(1));

        Assert.Equal(["r0_annual_2016", "r0_annual_2017"],
            Draws.Names.Where(name => name.StartsWith("r0_annual", StringComparison.Ordinal)));
        Assert.Equal(direct[2].Annual, Draws["r0_annual_2017"].Take(24));
        Assert.Equal(direct[0].Mean, Draws["r0_mean_2015"].Take(24));
        Assert.Equal(direct[3].Peak, Draws["r0_peak_2018"].Take(24));
        Assert.Equal(fit.Seasons[1].R0Annual.Value, Draws["r0_annual_2016"].Median(), 0.01);
    }

    [Fact]
    public void The_pointwise_log_likelihood_is_the_negative_binomials_of_each_observed_period()
    {
        var model = Sampled.Value.Model;
        double[] means = new Projection(model.Problem, model.Grid, new(1)).Of([model.Draws[601]])[0].Means;
        double size = Math.Pow(Draws["cv", 1, 1], -2);
        double[] exact = [.. Sampled.Value.Fitted.Zip(means).Where(pair => pair.First.Cases is not null)
            .Select(pair => MathNet.Numerics.Distributions.NegativeBinomial.PMFLn(size, size / (size + pair.Second),
                (int)pair.First.Cases))];

        double[] stored = [.. Draws.Names.Where(name => name.StartsWith("log_lik", StringComparison.Ordinal))
            .Select(name => Draws[name, 1, 1])];

        Assert.Equal(35, stored.Length);
        Assert.Equal(exact, stored, (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Theory]
    [InlineData(FitMethod.Map)]
    [InlineData(FitMethod.Laplace)]
    public void A_model_may_give_its_parameters_the_knots_name(FitMethod method)
    {
        var model =
            Examples.Parse(Examples.Sir.Replace("parameter d = 0.001", "index k in 1 .. 2\nparameter u[k] = 0.0005")
                .Replace("d * N", "(u[1] + u[2]) * N").Replace("d each", "(u[1] + u[2]) each"));
        var settings = new FitSettings { Model = model, Method = method, Estimate = ["u[1]"] };
        FitJob.Run(Examples.Recipe(years: 2).Generate(), scratch["fit"], settings);

        var fit = FitResult.Open(scratch["fit"]);

        Assert.Equal(fit.Parameters["u[1]"].Estimate.Value, fit.Draws["u[1]"].Median(), 1e-6);
        Assert.Contains("u_[1]", fit.Draws.Names);
    }

    [Fact]
    public void An_edited_figure_in_a_draws_file_is_noticed()
    {
        Sampled.Value.Save(scratch["fit"]);
        string figure = Draws["r0_annual_2016", 0, 3].ToString("G9", CultureInfo.InvariantCulture);
        scratch.Write("fit/draws/chain-1.csv",
            File.ReadAllText(scratch["fit/draws/chain-1.csv"]).Replace($",{figure},", ",9,"));
        Assert.Contains("chain-1.csv",
            Assert.Throws<InputException>(() => FitResult.Open(scratch["fit"]).Draws).Message);
    }

    [Fact]
    public void A_folder_of_the_first_release_has_its_seasons_figures_computed()
    {
        var fit = FitResult.Open(Path.Combine(Folders.Repository, "tests/Lotka.Tests/Storage/Samples/format-1"));
        var season = fit.Seasons.Last(one => one.Complete);
        Assert.Equal(season.R0Annual.Value,
            Lotka.Numerics.Statistics.Summarise([.. fit.Draws[$"r0_annual_{season.Name}"]]).Value, 1e-6);
    }

    [Fact]
    public void Opening_a_best_fit_takes_its_stored_point_and_grid()
    {
        var fit = Fit.Run(Examples.Recipe(years: 2).Generate(), new() { Method = FitMethod.Map });
        var model = fit.Model;

        // No search would end here.
        double[] elsewhere = Array.ConvertAll(model.Draws[0], coordinate => coordinate + 0.25);
        var moved =
            model with { Draws = [elsewhere], Grid = TimeGrid.WithSteps(fit.Series, model.Grid.StepsAPeriod + 1) };
        var summary = SummaryJson.Of(fit) with { Solver = SolverJson.Of(moved, fit.Settings) };
        FitStore.Save(summary.Result(fit.Series, fit.Settings, fit.Asked, fit.Fitted, _ => moved),
            scratch["fit"], _ => "");

        var opened = FitResult.Open(scratch["fit"]).Model;
        Assert.Equal(elsewhere, opened.Draws[0], (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(moved.Grid.StepsAPeriod, opened.Grid.StepsAPeriod);
    }
}
