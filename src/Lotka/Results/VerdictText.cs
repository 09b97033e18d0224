using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Results;

/// <summary>A fit's verdicts in sentences, for the terminal, the report and notebooks alike.</summary>
internal static class VerdictText
{
    /// <summary>What the figure that a fit leads with may be called, within a sentence.</summary>
    public static string Noun(FitSettings settings) =>
        PopulationSize.IsUnknown(settings) ? "effective R"
            : settings.Transmission == Transmission.Seasonal ? "annual R0"
            : "R0";

    /// <summary><see cref="Noun"/>, to start a sentence or head a column.</summary>
    public static string Title(FitSettings settings) => Wording.Capital(Noun(settings));

    /// <summary>
    /// The season that a fit's answer is about: the latest with a leading R0, whether or not that can be relied on.
    /// </summary>
    public static SeasonResult? Latest(FitResult fit) =>
        fit.Seasons.LastOrDefault(season => fit.HeadlineR0(season) is not null);

    /// <summary>The answer in one sentence.</summary>
    public static string Headline(FitResult fit)
    {
        if (!fit.Diagnostics.Converged)
            return "This fit failed. Do not use its R0 figures.";
        if (Latest(fit) is not { } season)
        {
            return $"There is no {Noun(fit.Settings)}. " + (fit.Seasons.Any(season => season.Complete)
                ? "It could not be computed."
                : "The series covers no whole season.");
        }
        string name = fit.Outbreak is null ? $"the latest whole season, {season.Name}," : season.Name;
        string when = $"In {name.TrimEnd(',')},";
        if (!fit.IsInformative(season))
        {
            return Wording.Capital(name) + (season.Flags.Contains(SeasonFlags.FadedOut)
                ? " came after infection had probably died out, so it cannot tell R0."
                : season.HasFewCases ? " has too few cases to estimate R0."
                : season.Flags.Contains(SeasonFlags.SuspectCounts)
                    ? " cannot be judged until its suspect counts are checked."
                : " has too fast a fall to estimate R0.");
        }
        bool isHigh = season.Flags.Contains(SeasonFlags.HighBurden) && fit.Outbreak is null;
        return season.Verdict switch
        {
            SeasonVerdict.Above when isHigh =>
                $"{when} transmission was above the threshold, but the counts cannot tell how far.",
            SeasonVerdict.Above => $"{when} transmission was above the threshold.",
            SeasonVerdict.Below => $"{when} transmission was below the threshold.",
            null => $"{when} there is a best estimate but no verdict, since this method gives no intervals.",
            _ when season.Flags.Contains(SeasonFlags.NoPopulation) && fit.HeadlineR0(season)!.Upper < 1 =>
                $"{when} transmission was waning, but with no population the counts cannot tell R0.",
            _ when season.Flags.Contains(SeasonFlags.HighBurden) =>
                $"{when} there were so many cases that counts alone cannot give R0.",
            _ => $"{when} the data do not tell which side of the threshold transmission was on.",
        };
    }

    /// <summary>The seasons under each verdict; empty when fewer than two have one.</summary>
    public static string Tally(IEnumerable<SeasonResult> seasons)
    {
        SeasonResult[] judged = [.. seasons.Where(season => season.Verdict is not null)];
        return judged.Length < 2 ? ""
            : string.Join(' ', judged.GroupBy(season => season.Verdict).OrderBy(alike => alike.Key)
                .Select(alike => (alike.Key == SeasonVerdict.Unsure ? "Cannot tell" : $"{alike.Key} the threshold")
                    + $": {string.Join(", ", alike.Select(season => season.Name))}."));
    }
}
