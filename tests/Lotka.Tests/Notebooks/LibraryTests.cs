using Lotka.Analysis;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Reports;

namespace Lotka.Tests.Notebooks;

/// <summary>The public surface that notebooks use, against closed forms and the command line.</summary>
public class LibraryTests
{
    private static readonly Model Seir = Model.Load("seir").With("beta", 0.6).With("sigma", 0.25).With("gamma", 0.2);

    [Fact]
    public void The_seir_model_has_its_textbook_matrix_kernel_and_relation()
    {
        var analysis = Seir.Analyze();
        var matrix = analysis.NextGeneration();

        Assert.Equal(["E", "I"], matrix.Compartments);
        Assert.Equal(new[,] { { 0, 0.6 }, { 0, 0 } }, matrix.F);
        Assert.Equal(new[,] { { 0.25, 0 }, { -0.25, 0.2 } }, matrix.V);
        Assert.Equal([3, 3, 0, 0], matrix.K.Cast<double>().Select(cell => Math.Round(cell, 12)));
        Assert.Equal(0.6 * 0.25 / 0.05 * (Math.Exp(-0.2 * 7) - Math.Exp(-0.25 * 7)),
            analysis.Kernel(10)["kernel"][7], 12);
        Assert.Equal((1 + 0.1 / 0.25) * (1 + 0.1 / 0.2), analysis.R0At(0.1).Value, 12);
        Assert.Equal(0.1, analysis.LambdaAt(2.1).Value, 10);
        Assert.Null(analysis.R0At(-0.3));
        Assert.Null(analysis.LambdaAt(-1));
    }

    [Fact]
    public void Counting_each_hop_gives_the_square_root_of_Macdonalds_R0()
    {
        var analysis = Model.Load("macdonald").Analyze();
        double r0 = 2 * 0.3 * 0.3 * 0.3 * 0.25 * Math.Exp(-1) / (0.02 * 0.1);

        Assert.Equal(r0, analysis.NextGeneration().SpectralRadius, 8);
        Assert.Equal(Math.Sqrt(r0), analysis.NextGeneration(eachHop: true).SpectralRadius, 8);
        Assert.Equal(-2, analysis.Elasticities["mu2"], 6);
    }

    [Fact]
    public void A_sweep_gives_Rosss_threshold_curve()
    {
        var analysis = Model.Load("ross-1911").Analyze();
        var sweep = analysis.Sweep("n", 0, 2e4, points: 5);

        Assert.Equal([0, 5e3, 1e4, 1.5e4, 2e4], sweep.X);
        Assert.Equal([0, 0, 0.349854, 0.537681, 0.641307], sweep["prevalence"].Select(share => Math.Round(share, 6)));
        Assert.Equal(5694.32, analysis.Critical("n").Value, 2);
        Assert.Equal(0.641307, analysis.Endemic["prevalence"], 6);
        Assert.Equal(0, analysis.InfectionFree["I"]);
    }

    [Fact]
    public void A_parsed_model_is_solved_from_the_given_start()
    {
        var model = Model.Parse("model decay\nparameter k = 0.1\npopulation people: A, B\nA -> B : k each [reported]");
        Dictionary<string, double> start = new() { ["A"] = 1000 };
        var (solution, run) = (model.Simulate(20, start), model.Simulate(20, start, seed: 5));

        Assert.Equal(1000 * Math.Exp(-2), solution["A"][20], 3);
        Assert.Equal(solution["B"][20], solution["reported"].Sum(), 6);
        Assert.All(run["A"], size => Assert.True(double.IsInteger(size)));
        Assert.InRange(run["A"][20], 135 - 45, 135 + 45);
        Assert.Equal(run["A"], model.Simulate(20, start, seed: 5)["A"]);
        Assert.NotEqual(run["A"], model.Simulate(20, start, seed: 6)["A"]);
    }

    [Fact]
    public void Every_built_in_model_shows_itself_and_its_analysis() => Assert.All(Model.BuiltIn, model =>
    {
        Assert.StartsWith($"{model.Name}: ", model.ToString());
        Assert.Contains(model.States[0].Name, model.Analyze().ToString());
    });

    [Fact]
    public void Growth_rates_are_those_of_the_command()
    {
        var seasons = Growth.BySeason(CaseSeries.Read(Examples.Limpopo), seasonStart: 7);
        var printed = Run.Lotka("r0", Examples.Limpopo, "--season-start", "7", "--json").Json["seasons"].AsArray();

        Assert.Equal(printed.Select(season => (double)season["r0_growth"]["estimate"]),
            seasons.Select(season => season.R0Growth.Value));
        Assert.Equal(seasons[4].Lambda.Value,
            Growth.InWindow(CaseSeries.Read(Examples.Limpopo), seasons[4].Window).Lambda.Value, 2);
        Assert.DoesNotContain("Annual R0", seasons.ToString());
    }

    [Fact]
    public void A_saved_fit_keeps_what_was_set_in_its_model()
    {
        using var scratch = new Scratch();
        var model = Model.Load("seiars-sei").With("q", 0.125).With("r", 0.03);
        var fit = Fit.Run(Examples.Recipe().Generate(),
            new FitSettings { Model = model, Population = 1e6, Method = FitMethod.Map });

        Assert.True(File.Exists(fit.Save(scratch["fit"])));
        var again = Run.Lotka("fit", scratch["fit/fit.toml"], "--out", scratch["again"], "--json").Json;
        Assert.Equal(fit.Parameters["tau"].Estimate.Value, (double)again["parameters"]["tau"]["estimate"]);
        Assert.Null(again["parameters"]["r"]);
        Assert.Equal(fit.ToString(), FitResult.Open(scratch["fit"]).ToString());
        Assert.Contains("Annual R0", fit.Seasons.ToString());
    }

    [Fact]
    public void An_opened_fit_is_not_saved_without_its_draws()
    {
        using var scratch = new Scratch();
        var fit = FitResult.Open(Path.Combine(Folders.Repository, "tests", "Lotka.Tests", "Storage",
            "Samples", "format-1"));

        Assert.Contains("Copy that folder", Assert.Throws<InputException>(() => fit.Save(scratch["copy"])).Message);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Fact]
    public void Mistakes_are_named()
    {
        static void Refused(string phrase, Func<object> call) =>
            Assert.Contains(phrase, Assert.Throws<InputException>(call).Message);

        Refused("line 2", () => Model.Parse("model m\nparameter = 1"));
        Refused("Did you mean gamma?", () => Seir["gama"]);
        Refused("impossible", () => Seir.With("beta", -1));
        Refused("days is 0", () => Seir.Simulate(0));
        Refused("I cannot start at NaN", () => Seir.Simulate(1, new Dictionary<string, double> { ["I"] = double.NaN }));
        Refused("Did you mean reported?", () => Seir.Simulate(1).Plot("reportd"));
        Refused("points is 1", () => Seir.Analyze().Sweep("beta", 0, 1, points: 1));
        Refused("R0 is infinite", () => Model.Load("si").Analyze().NextGeneration());
        Refused("Markov chain", () => Model.Load("markov-sir").Analyze().Kernel(5));
        Refused("13", () => Growth.BySeason(CaseSeries.Read(Examples.Limpopo), seasonStart: 13));
    }

    [Fact]
    public void A_table_aligns_numbers_and_keeps_text_as_text()
    {
        var table =
            View.Table([new { Name = "<b>", R0 = (double?)1.23456 }, new { Name = "Gaza", R0 = (double?)null }]);

        Assert.Equal("Name     R0\n<b>   1.235\nGaza      -", table.ToString());
        Assert.Contains("&lt;b&gt;", table.Markup);
    }
}
