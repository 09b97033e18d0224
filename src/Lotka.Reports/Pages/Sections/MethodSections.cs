using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Models;
using Lotka.Reports.Rendering;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Reports.Pages.Sections;

/// <summary>How the figures were made, and how to make them again.</summary>
internal static class MethodSections
{
    private const int MostEquations = 24;

    public static readonly (string, string) Growth = ("Growth rate",
        "In a season's rise, a period's expected count is the integral of c·exp(λt) over it, and counts are negative "
        + "binomial with one dispersion for all seasons. Unless a window is given, the rise runs from trough to peak, "
        + "less the bends at its ends. λ's interval is a profile-likelihood one with a small-sample cut-off. "
        + "R0 of the rise is the model's Euler–Lotka relation at λ. "
        + "Its wider interval also draws each rate that has a range, and is not given, log-uniformly from that range.");

    private static readonly (string, string) Chance = ("Chance",
        "The model's flows are read as a branching process, whose variance is added to that of each count. The count "
        + "then corrects the numbers infected, so infection can die out. It can return by re-introductions, whose "
        + "number a year is estimated. R0 is what was expected, not what luck made of it.");

    public static (string, string) Equations(Model model) =>
        ("Model", $"{model.Name}{(model.Source is null ? "" : $". Source: {model.Source}")}. Time is in days.");

    public static string Methods(FitView view)
    {
        var fit = view.Fit;
        string climate = view.DrawsFault is null ? string.Join(' ', ClimateSection.Method(fit)) : "";
        var equations = new Equations(fit.Settings.Model!);
        string[] lines = [.. equations.Changes.Concat(equations.Definitions)
            .Select(one => $"{one.Left} = {one.Right}")];
        bool seasonal = fit.Settings.Transmission == Transmission.Seasonal;
        return Html.Section("Methods", "",
            Html.Terms([Equations(fit.Settings.Model!)]),
            lines.Length <= MostEquations ? Html.Command(string.Join('\n', lines)) : "",
            Html.Terms(
            [
                ("Transmission", seasonal
                    ? "The log of the R0 that transmission is heading for is a0 + a1 cos w + "
                        + "a2 sin w + a3 cos 2w + a4 sin 2w + u(t), plus any climate terms, with w = 2πt/365.25. "
                        + "u is linear between knots a quarter of a year apart, each Normal(0, tau)."
                    : "Constant, with log R0 = a0. "
                        + "The outbreak starts in the proportions of steady exponential growth."),
                ("Counts", "A period's mean comes from the integral of the model's reported flows over it, "
                    + "solved by classical Runge–Kutta. "
                    + "Counts are negative binomial with variance mean + (cv·mean)², which is Poisson when cv is 0."),
                .. fit.Settings is { AllowsForChance: true, UsesParticles: false }
                    ? [Chance]
                    : Array.Empty<(string, string)>(),
                .. climate.Length > 0 ? [("Climate and population", climate)] : Array.Empty<(string, string)>(),
                ("Computation", IInferenceMethod.For(fit.Settings.Method).Description),
                .. seasonal ? Seasonal : [],
                Growth,
                .. Doubt(view),
            ]));
    }

    private static IEnumerable<(string, string)> Doubt(FitView view)
    {
        if (view.Informative is [.., { Doubt: not null }])
        {
            yield return ("Doubt", "Shares are of the posterior variance of log R0. The parameters' part is what a "
                + "quadratic regression of the draws on them explains. The rest is split between counting noise and "
                + "chance by what each adds to the slope of log cases through the season, which is approximate. "
                + "The population's effect follows from the share of people who are protected.");
        }
        if (view.Refitted.Count > 0)
        {
            yield return ("Assumptions", "For each end of a held value's range the posterior mode is found again, with "
                + "cv held. The fit's R0 is multiplied by the ratio of R0 at that mode to R0 at the mode with nothing "
                + $"changed. This approximates a whole fit with {Advice.Setting("set")}, and can understate a large "
                + "change. Assumptions that err together can move R0 further.");
        }
    }

    public static string Repeat(FitResult fit)
    {
        string[] lines =
        [
            .. FitInput.Text(fit.Series, fit.Asked, ".").Split('\n').TakeWhile(line => line != "[source]")
                .Where(line => line is [not '#', ..]),
        ];
        bool IsEmptyTable(string line, int index) =>
            line[0] == '[' && lines.ElementAtOrDefault(index + 1) is null or ['[', ..];
        return Html.Section("To repeat the fit",
            $"Made by Lotka {FitFolder.ProgramVersion}. "
                + "The fit's folder holds the data, the model and the settings below. In it, run:",
            Html.Command(Advice.Operation("fit", FitFolder.Settings)),
            Html.Command(string.Join('\n', lines.Where((line, index) => !IsEmptyTable(line, index)))));
    }

    private static (string, string)[] Seasonal =>
    [
        ("Annual R0", "For each draw, the number by which new infections of people must be divided for rare infection "
            + "neither to grow nor to shrink when the season repeats: the leading Floquet multiplier is then 1."),
        ("Trend", "The latest annual R0 over the geometric mean of up to five earlier ones, draw by draw. It is called "
            + "up or down when the 95% interval of that ratio leaves out 1. Seasons with too few cases take no part."),
    ];
}
