using System.Text.Json.Nodes;
using Lotka.Checking;
using Lotka.Fitting;
using Lotka.Reports;
using Lotka.Views;
using static Lotka.Tests.Checking.ExponentialOutbreak;

namespace Lotka.Tests.Checking;

/// <summary>The four checks, called as a notebook calls them.</summary>
public sealed class CheckingLibraryTests : IDisposable
{
    private static readonly FitSettings Quick = Settings with { Method = FitMethod.Laplace };
    private static readonly FitResult Wide = Fit.Run(Series, Quick), Poisson = Fit.Run(Series, Quick.With(("cv", 0)));
    private static readonly CalibrationSettings Three = new() { Runs = 3 };

    private static readonly Dictionary<string, Func<RunContext, IResult>> Operations = new()
    {
        ["profile"] = context => Profiles.Run(Wide, ["r0", "cv"], context),
        ["compare"] = context => Comparison.Run([("wide", Wide), ("poisson", Poisson)], context),
        ["check"] = context => PredictiveChecks.Run(Wide, context),
        ["calibrate"] = context => Calibration.Run(Series, Quick, Three, context),
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Names => [.. Operations.Keys];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_profile_has_the_commands_figures_and_a_page()
    {
        var result = Profiles.Run(Wide, ["r0", "bites"]);
        var (r0, json) = (result["r0"], Printed("profile", Saved(Wide, "wide"), "r0")["profiles"]["r0"]);
        Assert.Equal([r0.Estimate, r0.Lower, r0.Upper, r0.CutOff],
            Numbers(json, "estimate", "lower", "upper", "cut_off"));
        Assert.Equal(r0.Curve,
            json["curve"].AsArray().Select(point => ((double)point["value"], (double)point["fall"])));
        Assert.Contains(result["bites"].Reason, result.ToString());
        Assert.Contains("profile-0", result.ToHtml());
    }

    [Fact]
    public void A_comparison_has_the_commands_figures()
    {
        // Stored draws are rounded, so both sides read the stored ones.
        string[] folders = [Saved(Poisson, "poisson"), Saved(Wide, "wide")];
        var worst = Comparison.Run(folders.Select(folder => (folder, FitResult.Open(folder)))).Fits[1];
        var json = Printed(["compare", .. folders])["fits"][1];
        Assert.Equal(folders[0], worst.Name);
        Assert.Equal(
            [worst.Elpd, worst.ElpdError, worst.Difference, worst.DifferenceError, worst.EffectiveParameters],
            Numbers(json, "elpd", "se", "difference", "difference_se", "p_loo"));
        Assert.NotEmpty(worst.HighParetoK);
        Assert.Equal(worst.HighParetoK.Select(period => period.Start.ToString("O", null)),
            json["high_pareto_k_dates"].AsArray().Select(date => (string)date));
    }

    [Fact]
    public void A_predictive_check_has_the_commands_figures()
    {
        var total = PredictiveChecks.Run(Wide).Checks[0];
        var json = Printed("check", Saved(Wide, "wide"))["checks"][0];
        Assert.Equal(("total", Counts.Sum()), (total.Statistic, total.Observed));
        Assert.All([(total.Posterior, json["posterior"]), (total.Prior, json["prior"])], pair => Assert.Equal(
            [pair.Item1.Range.Value, pair.Item1.Range.Lower, pair.Item1.Range.Upper, pair.Item1.PValue],
            Numbers(pair.Item2, "estimate", "lower", "upper", "p")));
    }

    [Fact]
    public void A_calibration_has_the_commands_figures()
    {
        var result = Calibration.Run(Series, Quick, Three);
        var json = Printed("calibrate", Saved(Wide, "wide"), "--runs", "3");
        Assert.Equal((3, 3), (result.Runs, result.Converged));
        Assert.Equal([result.Coverage.Value, result.Coverage.Lower], Numbers(json["coverage_95"], "estimate", "lower"));
        Assert.Equal(result.Quantities.Select(quantity => (quantity.Name, quantity.PValue)),
            json["quantities"].AsArray().Select(quantity => ((string)quantity["name"], (double)quantity["p_value"])));
    }

    [Fact]
    public void A_calibration_notes_a_value_that_the_curve_replaces() => Assert.Contains(
        "bites in `Set` has no effect: the transmission curve takes its place.",
        Calibration.Run(Series, Quick.With(("bites", 2)), Three).Notes);

    [Fact]
    public void A_calibration_with_no_series_has_no_note_on_a_file_or_on_seasons() =>
        Assert.Empty(Calibration.Run(fit: Quick, settings: Three with { Periods = 8 }).Notes);

    [Theory]
    [MemberData(nameof(Names))]
    public void The_work_reports_its_progress_and_stops_when_it_is_cancelled(string name)
    {
        using var source = new CancellationTokenSource();
        var context = new RunContext { Cancellation = source.Token, Progress = _ => source.Cancel() };
        Assert.Throws<OperationCanceledException>(() => Operations[name](context));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_result_names_no_flag(string name) =>
        Assert.DoesNotMatch("--[a-z]|lotka [a-z]", Operations[name](new()).ToString());

    [Fact]
    public void A_refusal_names_the_librarys_own_members()
    {
        static void Refused(string phrase, Func<object> call) =>
            Assert.Contains(phrase, Assert.Throws<InputException>(call).Message);
        var mode = Fit.Run(Series, Settings with { Method = FitMethod.Map });
        Refused("`Method = FitMethod.Nuts`", () => Comparison.Run([("wide", Wide), ("mode", mode)]));
        Refused("`Method = FitMethod.Nuts`", () => Calibration.Run(Series, mode.Settings));
        Refused("`Runs`: 1 is impossible", () => Calibration.Run(settings: new() { Runs = 1 }));
        Refused("`Periods` does not apply", () => Calibration.Run(Series, Quick, new() { Periods = 8 }));
        Refused("none is given", () => Comparison.Run([]));
        Refused("nothing to profile", () => Profiles.Run(Wide, []));
        Refused("\"cv\" was not profiled", () => Profiles.Run(Wide, ["bites"])["cv"]);
    }

    private static JsonNode Printed(params string[] words) => Run.Lotka([.. words, "--json"]).Json;

    private static IEnumerable<double?> Numbers(JsonNode json, params string[] fields) =>
        fields.Select(field => (double?)json[field]);

    private string Saved(FitResult fit, string name)
    {
        fit.Save(scratch[name]);
        return scratch[name];
    }
}
