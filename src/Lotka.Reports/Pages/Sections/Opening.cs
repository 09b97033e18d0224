using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Reports.Rendering;
using Lotka.Results;

namespace Lotka.Reports.Pages.Sections;

/// <summary>The answer in plain sentences, and every reason to distrust it.</summary>
internal static class Opening
{
    public static string Of(FitView view)
    {
        var fit = view.Fit;
        if (!fit.Diagnostics.Converged)
        {
            return Html.Box(
            [
                "The computation did not settle on an answer, so this page gives no verdict. "
                    + "What comes from the fit is shown in grey, to help find the cause.",
                view.Growth.Latest is null ? null
                    : "The growth rate of each season's rise does not depend on the fit, and still holds.",
                DiagnosticText.Of(fit.Diagnostics, fit.Settings.Method), .. fit.Warnings,
            ], warns: true, lead: VerdictText.Headline(fit));
        }
        string[] cautions = [.. fit.Warnings, .. Cautions(view)];
        return Html.Box(Answer(view), lead: Headline(view))
            + (cautions.Length > 0 ? Html.Box(cautions, warns: true, lead: "Reasons for caution") : "")
            + Html.Text("p", Identification(view));
    }

    /// <summary>The latest rise that gives an R0; null when there is none.</summary>
    public static string? Rise(GrowthView growth) => growth.Latest is { Lambda: { } lambda } latest
        ? $"In {(growth.Seasons.Count > 1 ? "the latest clear rise, " : "")}{latest.Name}, {Pace(lambda)}. "
            + $"The R0 that would keep up this pace is {Stated(latest.R0Growth!)}."
        : null;

    // A verdict that one assumption could overturn must say so in the same breath.
    private static string Headline(FitView view) =>
        VerdictText.Latest(view.Fit) is { Verdict: SeasonVerdict.Above or SeasonVerdict.Below } latest
            && IsFragile(view, latest)
            ? $"{VerdictText.Headline(view.Fit).TrimEnd('.')}, if the assumed values are right."
            : VerdictText.Headline(view.Fit);

    private static bool IsFragile(FitView view, SeasonResult season) => !Threshold.MayBeHigher(season.Flags)
        && Sensitivity.Range(view.Effects, season.Name, view.Fit.HeadlineR0(season)!.Value) is ( < 1, > 1);

    private static IEnumerable<string?> Answer(FitView view)
    {
        var fit = view.Fit;
        if (VerdictText.Latest(fit) is not { } latest)
            return [Rise(view.Growth) is { } rise
                ? $"{rise} That describes the rise alone, not whether malaria would persist."
                : null];
        if (fit.IsInformative(latest))
            return [Figure(fit, latest), Past(view), DoubtText.Of(fit, latest), Robustness(view)];
        return
        [
            $"It had {Wording.Count(latest.Cases, "reported case")}.",
            view.Informative is [.., var last]
                ? $"The last season that can be read is {last.Name}. {Figure(fit, last)}"
                : null,
        ];
    }

    private static string Figure(FitResult fit, SeasonResult season)
    {
        const string Effective = "the number of new infections that one led to, among people as they then were";
        string r0 = Stated(fit.HeadlineR0(season)!),
            pace = fit.Outbreak is { } outbreak ? $", and {Pace(outbreak.Lambda)}" : "";
        if (season.Flags.Contains(SeasonFlags.NoPopulation))
        {
            return $"The effective reproduction number was {r0}{pace}. That is {Effective}, and a lower bound on R0: "
                + "where many are protected, it stays near 1 however high R0 is.";
        }
        if (fit.Outbreak is not null)
        {
            return $"R0 was {r0}{pace}. R0 is the number of new infections that one infection leads to: "
                + "above 1 an outbreak grows, and below 1 it fades.";
        }
        if (season.Flags.Contains(SeasonFlags.HighBurden))
        {
            return $"There were {Wording.Count(season.Incidence!.Value)} reported cases per 1,000 people. "
                + $"At such a burden, counts alone cannot give R0: the model's annual R0, {r0}, "
                + "follows from what it assumes of protection." + (season.REffective is { } told
                    ? $" What the counts do tell is the effective reproduction number, {Stated(told)}: {Effective}."
                    : "");
        }
        string chance = season is { Verdict: SeasonVerdict.Unsure, ChanceAboveOne: { } share }
            ? $", and the chance that it was above 1 is {Wording.Count(100 * share)}%"
            : "";
        return $"Annual R0 was {r0}{chance}. Annual R0 is the number of new infections that one infection leads to. "
            + "If every year were like this one, malaria would persist above the threshold of 1, and die out below it.";
    }

    private static string? Past(FitView view)
    {
        if (view.Fit.Outbreak is not null)
            return null;
        if (view.Trend is not { Ratio: var ratio, Earlier: var earlier })
            return view.Informative.Count == 1
                ? "There is no earlier whole season with enough cases to show a trend."
                : null;

        // There, R0 rises and falls with the protection that the model assumes.
        if (view.Informative[^1].Flags.Contains(SeasonFlags.HighBurden))
            return Counts(view, null);
        string others =
            earlier is [var only] ? $"in {only.Name}" : $"its average over {earlier[0].Name} to {earlier[^1].Name}";
        string change = Math.Abs(ratio.Value - 1) < 0.005
            ? $"the same as {others}"
            : $"{Wording.Count(100 * Math.Abs(ratio.Value - 1))}% "
                + $"{(ratio.Value > 1 ? "higher" : "lower")} than {others}";
        string interval =
            ratio.Lower is null ? "" : $" (95% interval {Percent(ratio.Lower)} to {Percent(ratio.Upper)})";

        // An interval that shows as reaching 0% must not be called a trend.
        bool? isUp = ratio.Lower >= 1.005 ? true : ratio.Upper <= 0.995 ? false : null;
        string trend = isUp is { } up ? $"The trend is {(up ? "up" : "down")}: "
            : ratio.Lower is null ? ""
            : "There is no clear trend: ";
        return Wording.Capital(
            $"{trend}{VerdictText.Noun(view.Fit.Settings)} was {change}{interval}. {Counts(view, isUp)}".TrimEnd());
    }

    private static string? Counts(FitView view, bool? isUp) =>
        view.Fit.Seasons.Where(season => season.Complete).ToArray() is [.., var before, var latest]
        && !before.Flags.Concat(latest.Flags).Contains(SeasonFlags.Gaps)
            ? $"Reported cases went from {Wording.Count(before.Cases)} "
                + $"in {before.Name} to {Wording.Count(latest.Cases)} in {latest.Name}"
                + (isUp is null || latest.Cases > before.Cases == isUp ? "."
                    : "; R0 tells where cases are heading, not how many there are.")
            : null;

    private static string? Robustness(FitView view)
    {
        var (latest, r0) = (view.Informative[^1], view.Fit.HeadlineR0(view.Informative[^1])!);
        if (Sensitivity.Range(view.Effects, latest.Name, r0.Value) is not var (least, most))
            return null;
        string figure = latest.Flags.Contains(SeasonFlags.HighBurden) ? "the model's R0"
            : latest.Flags.Contains(SeasonFlags.NoPopulation) ? "the effective number"
            : "the estimate";
        string range = Wording.Number(least) == Wording.Number(most)
            ? $"leaves {figure} at {Wording.Number(most)}"
            : $"puts {figure} between {Wording.Number(least)} and {Wording.Number(most)}";
        string asFar = view.Effects.All(effect => effect.BySeason[latest.Name].Known.Count() == 2)
            ? ""
            : ", as far as the cases allow a fit,";
        bool isRefitted = view.Refitted.Count > 0;
        return "These figures hold under the treatment and control in force" + (isRefitted
                ? ", and rest on assumed values. Changing any one of those"
                : ". Halving or doubling the population")
            + $"{asFar} {range}" + (IsFragile(view, latest) ? ", so on either side of the threshold."
                : latest.Flags.Contains(SeasonFlags.NoPopulation) ? "; R0 itself can be far higher."
                : ".")
            + $" {Sensitivity.Weightiest(isRefitted ? view.Effects : [], latest.Name, r0.Value)}".TrimEnd()
            + (view.Fit.Settings.UsesParticles && isRefitted
                ? " That range is from the deterministic model, without chance."
                : "");
    }

    private static IEnumerable<string> Cautions(FitView view)
    {
        var fit = view.Fit;
        if (fit.Settings.FindsMode)
            yield return "This fit gives a best estimate alone, with no intervals, "
                + "so it cannot say how sure any figure is.";
        else if (fit.Settings.Method == FitMethod.Laplace)
            yield return "The intervals come from a quick approximation, and nothing has checked them.";
        if (view.Informative is [.., var latest] && latest.Flags.Contains(SeasonFlags.Gaps))
            yield return $"Some {Phrase.Noun(fit.Series.Kind)}s of {latest.Name} have no count, "
                + "so its R0 leans more on the model.";
        if (view.DrawsFault is { } fault)
            yield return $"The parts of this report that need the fit's draws are left out. {fault}";
    }

    // A profile takes several times as long as the fit, so no report may vouch for what one would say.
    private static string Identification(FitView view)
    {
        var fit = view.Fit;
        string[] rates = [.. ParameterRow.Of(fit).Where(row => row.Fitted is not null).Select(row => row.Name)
            .Where(name => fit.Settings.Model!.Parameters.Any(parameter => parameter.Name == name
                && (parameter.Role == ParameterRole.Estimated || !view.Carried.Contains(name))))];
        return "Convergence does not show that the counts identify R0. "
            + (rates.Length > 0
                ? $"They often bound a rate such as {Wording.List(rates)} on one side only, "
                    + "and its prior then sets an end of R0's interval. "
                : "With few counts, the priors can set an end of its interval. ")
            + $"To see what the counts alone tell, run {Advice.Operation("profile")} on this folder, with the name r0.";
    }

    private static string Pace(Estimate lambda) => lambda.Value switch
    {
        > 0 and var rate => $"cases doubled every {Days(rate)}",
        < 0 and var rate => $"cases halved every {Days(-rate)}",
        _ => "cases stayed level",
    };

    private static string Days(double rate) => $"{Wording.Number(Math.Log(2) / rate, 2)} days";

    private static string Stated(Estimate estimate) =>
        estimate.ToString().Replace("(", "(95% interval ", StringComparison.Ordinal);

    private static string Percent(double? ratio) =>
        FormattableString.Invariant($"{Math.Round(100 * (ratio ?? 1) - 100):+0;−0;0}%");
}
