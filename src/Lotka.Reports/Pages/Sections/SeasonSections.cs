using System.Globalization;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;
using static Lotka.Results.SeasonText;

namespace Lotka.Reports.Pages.Sections;

/// <summary>The seasons side by side: the chart of annual R0, and the table.</summary>
internal static class SeasonSections
{
    private static readonly (string, string) Annual = ("Annual R0", "R0 if this season's rise and fall of transmission "
        + "came back every year. It alone has its threshold at 1: above it malaria persists. It needs a whole season."),
        Effective = ("Effective R",
            "The number of new infections that one led to over the year, among people as they then were, the protected "
                + "included. It tells whether infections were rising or falling, and is a lower bound on R0."),
        Momentary = ("Mean and peak", "The average and the highest figure of any moment in the season. Both are "
            + "usually above the annual one, because what a few good months gain is lost again in the poor ones."),
        FittedRise = (FittedRiseR0.Heading, "The Euler–Lotka R0 of the growth rate that the fitted transmission of the "
            + $"rise would keep up, with the fitted rates. {WhyRisesDiffer}");

    private static readonly (string, string)[] RiseMeanings =
    [
        ("Growth rate λ",
            "How fast cases grew in the season's rise, from an exponential curve through those counts alone."),
        ("R0 of the rise", "The R0 that would keep up that growth, by the Euler–Lotka relation. It describes the rise, "
            + "not the year: wherever malaria is seasonal it is above 1, even as malaria dies out. "
            + "It tends to be too high where many people carry malaria without symptoms."),
    ];

    public static string AnnualR0(FitView view)
    {
        if (view.Fit.Outbreak is not null || FitCharts.AnnualR0(view.Fit) is not { } chart)
            return "";
        SeasonResult[] seasons = [.. view.Fit.Seasons.Where(season => season.R0Annual is not null)];
        return Html.Section($"{chart.Y.Title}, season by season",
            ((view.Fit.Settings.FindsMode ? "" : "Bars are 95% intervals. ") + "The dashed line is the threshold. "
                + (PopulationSize.IsUnknown(view.Fit.Settings) ? "R0 itself may be anywhere above these figures. " : "")
                + VerdictText.Tally(seasons)).TrimEnd(),
            Html.Chart("r0", chart, height: 300));
    }

    public static string Table(FitView view)
    {
        var fit = view.Fit;
        bool IsGrey(SeasonResult season) => Threshold.IsUnfounded(season.Flags) || !fit.Diagnostics.Converged;
        string grey = !fit.Diagnostics.Converged
            ? " The fit failed: of these figures only the cases, λ and R0 of the rise can be used."
            : fit.Seasons.Any(IsGrey) ? " Figures in grey come from the prior or from suspect counts."
            : "";
        string caption =
            $"{(fit.Settings.FindsMode ? "Where there are brackets, they" : "Brackets")} hold 95% intervals.{grey}";
        if (fit.Outbreak is { } outbreak)
        {
            SeasonColumn[] ofModel = [new($"Model's {VerdictText.Noun(fit.Settings)}", _ => Cell(outbreak.R0)),
                new("Its λ, % a day", _ => Cell(outbreak.Lambda, 100))];
            (string, string)[] meaning =
                [(ofModel[0].Heading, "From the whole model, fitted with constant transmission. "
                    + "With a population, it allows for people being used up.")];
            return Html.Section("The figures", caption,
                Rows(fit.Seasons, [Cases, .. ofModel, Judged, Lambda, RiseR0], IsGrey),
                Html.Terms([.. meaning, .. RiseMeanings]));
        }
        bool hasPeople = !PopulationSize.IsUnknown(fit.Settings);
        string r = hasPeople ? "R0" : "R";
        SeasonColumn[] ofPeople =
        [
            new("Effective R", season => Cell(season.REffective)),
            new(">Cases per 1,000", season => Wording.Number(season.Incidence, 2)),
        ];
        SeasonColumn[] ofYear = [Cases, new(VerdictText.Title(fit.Settings), season => Cell(season.R0Annual)), Judged,
            .. hasPeople ? ofPeople : []];
        bool isFitted = fit.Seasons.Any(season => season.R0GrowthFitted is not null);
        SeasonColumn[] within =
        [
            new($"Mean {r}", season => Cell(season.R0Mean)),
            new($"Peak {r}", season => Cell(season.R0Peak)), Lambda, RiseR0,
            .. isFitted ? [FittedRiseR0] : Array.Empty<SeasonColumn>(),
        ];
        return Html.Section("The seasons", caption, Rows(fit.Seasons, ofYear, IsGrey),
            Html.Terms(hasPeople ? [Annual, Effective] : [Effective]))
            + Html.Section("Within each season", caption, Rows(fit.Seasons, within, IsGrey, explained: false),
                Html.Terms(isFitted ? [Momentary, .. RiseMeanings, FittedRise] : [Momentary, .. RiseMeanings]));
    }

    public static string Table(GrowthView growth)
    {
        SeasonColumn[] columns =
        [
            Cases,
            new("Rise", season => season.Window is { } rise
                ? string.Create(CultureInfo.InvariantCulture, $"{rise.Start:d MMM} to {rise.End:d MMM}")
                : "-"),
            Lambda, new(">Days to double", season => season.DoublingDays is { } days ? Wording.Count(days.Value) : "-"),
            RiseR0, new("With uncertain rates", season => Interval(season.R0GrowthWithAssumptions)),
        ];
        return Html.Section("The seasons", "Brackets hold 95% intervals.",
            Rows(growth.Seasons, columns, season => season.HasFewCases), Html.Terms([.. RiseMeanings,
                ("With uncertain rates", "The interval of that R0 when the rates, too, vary over their ranges.")]));
    }

    private static string Rows(IReadOnlyList<SeasonResult> seasons, SeasonColumn[] columns,
        Func<SeasonResult, bool> isGrey, bool explained = true)
    {
        var text = new SeasonText(seasons);
        var rows = seasons.Select(one => (string[])[text.Name(one), .. columns.Select(column => column.Cell(one))]);
        return Html.Table(["Season", .. columns.Select(column => column.Heading)], rows, row => isGrey(seasons[row]))
            + (explained ? Html.Footnotes(text.Legend) : "");
    }
}
