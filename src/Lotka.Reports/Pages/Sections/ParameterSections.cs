using Lotka.Fitting;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;
using static Lotka.Reports.Charts.Palette;

namespace Lotka.Reports.Pages.Sections;

/// <summary>Each parameter's prior beside its posterior, and its chains.</summary>
internal static class ParameterSections
{
    private const int MostDrawn = 16;

    public static string Priors(FitView view)
    {
        var fit = view.Fit;
        ParameterView[] priors = [.. view.Parameters.Where(one => one.Prior is not null && fit.Settings.Method != FitMethod.Mle)];
        if (priors.Length == 0)
            return Html.Section("Parameters", "", Table(fit, priors));
        return Html.Section("Priors and posteriors",
            $"The prior is the dashed line, and {(fit.Settings.FindsMode ? "the upright one the estimate" : "the posterior is filled")}. "
            + "Each is scaled to its own peak, and positive parameters are mostly on a log scale. "
            + "A posterior that matches its prior was not informed by the counts. The table has medians and 95% intervals.",
            Html.Element("div", Html.Panels(priors.Take(MostDrawn).Select((one, index) => Density(fit, one, index)), small: true), "many"),
            Table(fit, priors));
    }

    public static string Chains(FitView view)
    {
        if (!IsSampled(view.Fit) || view.Parameters.Count == 0)
            return "";
        var worst = view.Parameters.OrderByDescending(one => view.Fit.Parameters.GetValueOrDefault(one.Name)?.Rhat ?? double.MaxValue)
            .Take(MostDrawn).ToHashSet();
        return Html.Section("Traces and ranks",
            "Each line is one group of chains, laid end to end and thinned. The traces should overlap. The ranks give the share of a "
            + "group's draws in each tenth of all the draws, and should stay near 10%."
            + (view.Parameters.Count > MostDrawn ? $" These are the {MostDrawn} parameters with the highest R-hat." : ""),
            Html.Element("div", Html.Panels(view.Parameters.Where(worst.Contains).SelectMany(Mixing), small: true), "many"));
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
                pair.Key, $"{found.Estimate}", prior?.Prior?.ToString() ?? "-", prior?.PriorRange.ToString() ?? "-",
                Wording.Number(found.Rhat, 4), Whole(found.Ess), Whole(found.TailEss),
            ];
            return (cells[..columns], (string?)null);
        }));
    }

    private static Panel Density(FitResult fit, ParameterView parameter, int index)
    {
        var (prior, posterior, colour) = (parameter.PriorDensity(), parameter.PosteriorDensity(), CourseSections.ColourOf(fit));
        var figure = new Figure($"prior-{index}", $"Prior and posterior of {parameter.Name}") { Height = 120 }
            .Line(null, prior.At, prior.Height, new Pen(DarkGrey, "dash", 1.4));
        double[] at = posterior?.At ?? [.. Enumerable.Repeat(fit.Parameters[parameter.Name].Estimate.Value, 2)];
        double[] height = posterior?.Height ?? [0, 1];
        figure.Band(null, at, new double[at.Length], height, colour, 0.3).Line(null, at, height, new Pen(colour, Width: 1.4));
        return new(parameter.Name, figure.Markup(Axis(parameter, prior.At.Concat(at)), Axes.Hidden()));
    }

    private static Panel[] Mixing(ParameterView parameter, int index)
    {
        var trace = new Figure($"trace-{index}", $"Traces of {parameter.Name}") { Height = 120 };
        var ranks = new Figure($"rank-{index}", $"Ranks of {parameter.Name}") { Height = 120 };
        var (traces, shares) = (parameter.Traces(), parameter.Ranks());
        foreach (var (group, values) in traces.Index())
        {
            trace.Line(null, Enumerable.Range(1, values.Length), values, new Pen(Faded(PenOf(group).Colour, 0.7), Width: 0.8));
            ranks.Line(null, Enumerable.Range(1, ParameterView.RankBins), shares[group].Select(share => 100 * share), PenOf(group));
        }
        double[] range = [0, Math.Max(20, Math.Ceiling(105 * shares.Max(group => group.Max())))];
        return
        [
            new($"{parameter.Name}: trace", trace.Markup(Axes.Hidden(), Axis(parameter, traces.SelectMany(values => values)))),
            new($"{parameter.Name}: ranks",
                ranks.Markup(
                    new() { ["visible"] = false }, new(Axes.Linear()) { ["range"] = range, ["ticksuffix"] = "%", ["nticks"] = 4 })),
        ];
    }

    private static Dictionary<string, object> Axis(ParameterView parameter, IEnumerable<double> values) =>
        new(parameter.IsLog ? Axes.Log("", values.Cast<double?>(), ticks: 4) : Axes.Linear()) { ["tickangle"] = 0, ["nticks"] = 5 };
}
