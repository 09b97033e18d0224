using Lotka.Fitting;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;

namespace Lotka.Reports.Pages.Sections;

/// <summary>Each parameter's prior beside its posterior, and its chains.</summary>
internal static class ParameterSections
{
    private const int MostDrawn = 16, Height = 120;

    public static string Priors(FitView view)
    {
        var fit = view.Fit;
        ParameterView[] priors =
            [.. view.Parameters.Where(one => one.Prior is not null && fit.Settings.UsesPriors)];
        if (priors.Length == 0)
            return Html.Section("Parameters", "", Table(fit, priors));
        return Html.Section(
            "Priors and posteriors", "The prior is the dashed line, "
                + $"and {(fit.Settings.FindsMode ? "the upright one the estimate" : "the posterior is filled")}. "
                + "Each is scaled to its own peak, and positive parameters are mostly on a log scale. A posterior "
                + "that matches its prior was not informed by the counts. The table has medians and 95% intervals.",
            Html.Element("div",
                Html.Panels(priors.Take(MostDrawn).Select((one, index) => Density(fit, one, index)), small: true),
                "many"), Table(fit, priors));
    }

    public static string Chains(FitView view)
    {
        if (!IsSampled(view.Fit) || view.Parameters.Count == 0)
            return "";
        var worst = view.Parameters
            .OrderByDescending(one => view.Fit.Parameters.GetValueOrDefault(one.Name)?.Rhat ?? double.MaxValue)
            .Take(MostDrawn).ToHashSet();
        return Html.Section("Traces and ranks",
            "Each line is one group of chains, laid end to end and thinned. The traces should overlap. "
            + "The ranks give the share of a group's draws in each tenth of all the draws, and should stay near 10%."
            + (view.Parameters.Count > MostDrawn
                ? $" These are the {MostDrawn} parameters with the highest R-hat."
                : ""),
            Html.Element("div",
                Html.Panels(view.Parameters.Where(worst.Contains).SelectMany(Mixing), small: true), "many"));
    }

    public static bool IsSampled(FitResult fit) => fit.Diagnostics.MinEss is not null;

    private static string Table(FitResult fit, ParameterView[] priors)
    {
        static string Whole(double? size) => size is { } known ? Wording.Count(Math.Floor(known)) : "-";
        string[] headings = ["Parameter", "Estimate", "Prior", "Its range", ">R-hat", ">Bulk ESS", ">Tail ESS"];
        int columns = IsSampled(fit) ? headings.Length : priors.Length > 0 ? 4 : 2;
        return Html.Table(headings[..columns], fit.Parameters.Select(pair =>
        {
            var (prior, found) = (Array.Find(priors, one => one.Name == pair.Key), pair.Value);
            string[] cells =
            [
                pair.Key, $"{found.Estimate}", prior?.Prior?.Rounded ?? "-", prior?.PriorRange.ToString() ?? "-",
                Wording.Number(found.Rhat, 4), Whole(found.Ess), Whole(found.TailEss),
            ];
            return cells[..columns];
        }));
    }

    private static Panel Density(FitResult fit, ParameterView parameter, int index) =>
        new(parameter.Name, Html.Chart($"prior-{index}", DiagnosticCharts.Density(fit, parameter), Height));

    private static Panel[] Mixing(ParameterView parameter, int index) =>
    [
        new($"{parameter.Name}: trace", Html.Chart($"trace-{index}", DiagnosticCharts.Traces(parameter), Height)),
        new($"{parameter.Name}: ranks", Html.Chart($"rank-{index}", DiagnosticCharts.Ranks(parameter), Height)),
    ];
}
