using Lotka.Fitting;

namespace Lotka.Reports;

/// <summary>The answer in plain sentences, and every reason to distrust it.</summary>
internal static class Opening
{
    public static string Of(FitView view)
    {
        var fit = view.Fit;
        string verdict = Verdict.Of(fit.Diagnostics, fit.Settings.Method);
        if (!fit.Diagnostics.Converged)
        {
            return Box(true, "This fit failed. Do not use its R0 figures.",
            [
                "The computation did not settle on an answer, so this page cannot say whether transmission is above or below the "
                    + "threshold. What comes from the fit is shown in grey, to help find the cause.",
                view.Growth.Latest is null ? null : "The growth rate of each season's rise does not depend on the fit, and still holds.",
                verdict, .. fit.Warnings,
            ]);
        }
        string[] cautions = [.. Cautions(view), .. fit.Warnings];
        return Answer(view) + (cautions.Length > 0
            ? Box(true, "Reasons for caution", cautions)
            : Html.Text("p", $"The fit converged, with no warning, and {Wording.Count(100 * fit.Checks.Coverage95)}% of the counts "
                + "lie in the range that it expects."));
    }

    /// <summary>The latest rise that gives an R0; null when there is none.</summary>
    public static string? Rise(GrowthView growth) => growth.Latest is { Lambda: { } lambda } latest
        ? $"In {(growth.Seasons.Count > 1 ? "the latest clear rise, " : "")}{latest.Name}, {Pace(lambda)}. "
            + $"The R0 that would keep up this pace is {Stated(latest.R0Growth!)}."
        : null;

    /// <summary>Where an R0 stands: above the threshold, below it, or null when its interval is unknown or holds 1.</summary>
    public static string? Side(Estimate r0) => r0.Lower > 1 ? "above" : r0.Upper < 1 ? "below" : null;

    private static string Box(bool warns, string lead, IEnumerable<string?> sentences) => Html.Element(
        "div",
        Html.Text("p", lead, "lead") + string.Concat(sentences.OfType<string>().Select(text => Html.Text("p", text))),
        warns ? "verdict failed" : "verdict");

    private static string Answer(FitView view)
    {
        var fit = view.Fit;
        if (fit.Seasons.LastOrDefault(season => fit.HeadlineR0(season) is not null) is not { } latest)
        {
            string why = fit.Seasons.Any(season => season.Complete) ? "It could not be computed" : "The series covers no whole season";
            return Box(false, $"There is no annual R0. {why}.",
                [Rise(view.Growth) is { } rise ? $"{rise} That describes the rise alone, not whether malaria would persist." : null]);
        }
        if (view.Telling.Contains(latest))
            return Box(false, Headline(fit, latest), [Figure(fit, latest), .. Past(view), Robustness(view)]);
        string name = fit.Outbreak is null ? $"The latest whole season, {latest.Name}," : latest.Name;
        return Box(false, $"{name} has {(latest.HasFewCases ? "too few cases" : "too fast a fall")} to estimate R0.",
        [
            $"It had {Wording.Count(latest.Cases, "reported case")}.",
            view.Telling is [.., var last] ? $"The last season with enough cases was {last.Name}. {Figure(fit, last)}" : null,
        ]);
    }

    private static string Headline(FitResult fit, SeasonResult season)
    {
        var r0 = fit.HeadlineR0(season)!;
        string when = fit.Outbreak is null ? $"In the latest whole season, {season.Name}," : $"In {season.Name},";
        return (Side(r0), r0.Lower) switch
        {
            ({ } side, _) => $"{when} transmission was {side} the threshold.",
            (_, null) => $"{when} the best estimate of transmission lies {(r0.Value > 1 ? "above" : "below")} the threshold.",
            _ => $"{when} the data do not tell whether transmission was above or below the threshold.",
        };
    }

    private static string Figure(FitResult fit, SeasonResult season)
    {
        if (fit.Outbreak is { } outbreak)
        {
            return $"R0 was {Stated(outbreak.R0)}, and {Pace(outbreak.Lambda)}. "
                + "R0 is the number of new infections that one infection leads to: above 1 an outbreak grows, and below 1 it fades.";
        }
        string chance = Side(season.R0Annual!) is null && season.ChanceAboveOne is { } share
            ? $", and the chance that it was above 1 is {Wording.Count(100 * share)}%"
            : "";
        return $"Annual R0 was {Stated(season.R0Annual!)}{chance}. Annual R0 is the number of new infections that one infection leads to. "
            + "If every year were like this one, malaria would persist above the threshold of 1, and die out below it.";
    }

    private static IEnumerable<string?> Past(FitView view)
    {
        if (view.Fit.Outbreak is not null)
            yield break;
        if (view.Trend is not { Ratio: var ratio, Earlier: var earlier })
        {
            yield return view.Telling.Count == 1 ? "There is no earlier whole season with enough cases to show a trend." : null;
            yield break;
        }
        string others = earlier is [var only] ? $"in {only.Name}" : $"its average over {earlier[0].Name} to {earlier[^1].Name}";
        string change = Math.Abs(ratio.Value - 1) < 0.005
            ? $"the same as {others}"
            : $"{Wording.Count(100 * Math.Abs(ratio.Value - 1))}% {(ratio.Value > 1 ? "higher" : "lower")} than {others}";
        string interval = ratio.Lower is null ? "" : $" (95% interval {Percent(ratio.Lower)} to {Percent(ratio.Upper)})";

        // An interval that shows as reaching 0% must not be called a trend.
        string trend = ratio.Lower >= 1.005 ? "The trend is up: annual R0"
            : ratio.Upper <= 0.995 ? "The trend is down: annual R0"
            : ratio.Lower is null ? "Annual R0"
            : "There is no clear trend: annual R0";
        yield return $"{trend} was {change}{interval}.{Counts(view, ratio)}";
    }

    private static string Counts(FitView view, Estimate ratio) =>
        view.Fit.Seasons.Where(season => season.Complete).ToArray() is [.., var before, var latest]
        && !before.Flags.Concat(latest.Flags).Contains(SeasonFlags.Gaps)
            ? $" Reported cases went from {Wording.Count(before.Cases)} in {before.Name} to {Wording.Count(latest.Cases)} in {latest.Name}"
                + (Side(ratio) is null || latest.Cases > before.Cases == ratio.Value > 1
                    ? "."
                    : "; R0 tells where cases are heading, not how many there are.")
            : "";

    private static string? Robustness(FitView view)
    {
        var (latest, r0) = (view.Telling[^1], view.Fit.HeadlineR0(view.Telling[^1])!);
        double[] moved = [.. view.Effects.SelectMany(effect => effect.BySeason[latest.Name].Known)];
        if (moved.Length == 0)
            return null;
        var (least, most) = (Math.Min(moved.Min(), r0.Value), Math.Max(moved.Max(), r0.Value));
        string range = Wording.Number(least) == Wording.Number(most)
            ? $"leaves the estimate at {Wording.Number(most)}"
            : $"puts the estimate between {Wording.Number(least)} and {Wording.Number(most)}";
        var weightiest = view.Effects.MaxBy(effect => effect.BySeason[latest.Name].ShareOf(r0.Value))!.Assumption;
        string any = moved.Length == 2 * view.Effects.Count ? "any one of those" : "any one of those, as far as the cases allow a fit,";
        return $"These figures hold under the treatment and control in force, and rest on assumed values. Changing {any} {range}"
            + (least < 1 && most > 1 ? ", so on either side of the threshold." : ".")
            + (most > 1.1 * least ? $" What matters most is {AssumptionSections.Named(weightiest.Name, weightiest.Meaning)}." : "");
    }

    private static IEnumerable<string> Cautions(FitView view)
    {
        var fit = view.Fit;
        if (fit.Settings.FindsMode)
            yield return "This fit gives a best estimate alone, with no intervals, so it cannot say how sure any figure is.";
        else if (fit.Settings.Method == FitMethod.Laplace)
            yield return "The intervals come from a quick approximation, and nothing has checked them.";
        if (view.Telling is [.., var latest] && latest.Flags.Contains(SeasonFlags.Gaps))
            yield return $"Some {SeriesText.Unit(fit.Series)}s of {latest.Name} have no count, so its R0 leans more on the model.";
        if (view.DrawsFault is { } fault)
            yield return $"The parts of this report that need the fit's draws are left out. {fault}";
    }

    private static string Pace(Estimate lambda) => lambda.Value switch
    {
        > 0 and var rate => $"cases doubled every {Days(rate)}",
        < 0 and var rate => $"cases halved every {Days(-rate)}",
        _ => "cases stayed level",
    };

    private static string Days(double rate) => $"{Wording.Number(Math.Log(2) / rate, 2)} days";

    private static string Stated(Estimate estimate) => estimate.ToString().Replace("(", "(95% interval ", StringComparison.Ordinal);

    private static string Percent(double? ratio) => FormattableString.Invariant($"{Math.Round(100 * (ratio ?? 1) - 100):+0;−0;0}%");
}
