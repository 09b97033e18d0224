using System.Globalization;
using Lotka.Fitting;
using static Lotka.Reports.Palette;
using Column = (string Heading, System.Func<Lotka.Fitting.SeasonResult, string> Cell);

namespace Lotka.Reports;

/// <summary>The seasons side by side: the chart of annual R0, and the table.</summary>
internal static class SeasonSections
{
    private static readonly (string, string)[] FitMeanings =
    [
        ("Annual R0", "R0 if this season's rise and fall of transmission came back every year. It alone has its threshold at 1: "
            + "above it malaria persists, below it malaria dies out. It needs a whole season."),
        ("Mean and peak R0", "The average and the highest R0 of any moment in the season. Both are usually above annual R0, "
            + "because what a few good months gain is lost again in the poor ones. A high peak can go with an annual R0 below 1."),
    ];

    private static readonly (string, string)[] RiseMeanings =
    [
        ("Growth rate λ", "How fast cases grew in the season's rise, from an exponential curve through those counts alone."),
        ("R0 of the rise", "The R0 that would keep up that growth, by the Euler–Lotka relation. It describes the rise, not the year: "
            + "wherever malaria is seasonal it is above 1, even as malaria dies out. "
            + "It tends to be too high where many people carry malaria without symptoms."),
    ];

    private static readonly Column Cases = (">Cases", season => Wording.Count(season.Cases)),
        Lambda = ("λ, % a day", season => SeasonText.Cell(season.Lambda, 100)),
        RiseR0 = ("R0 of the rise", season => SeasonText.Cell(season.R0Growth));

    public static string AnnualR0(FitView view)
    {
        SeasonResult[] seasons = [.. view.Fit.Seasons.Where(season => season.R0Annual is not null)];
        if (view.Fit.Outbreak is not null || seasons.Length == 0)
            return "";
        var figure = new Figure("r0", "Annual R0 of each season, against the threshold of 1") { Height = 300 }.Threshold();
        foreach (var group in seasons.GroupBy(view.Telling.Contains).OrderByDescending(group => group.Key))
        {
            var (name, colour, symbol) = group.Key
                ? ("Annual R0", Blue, "circle")
                : (view.Fit.Diagnostics.Converged ? "Too few cases to tell" : "Not converged", DarkGrey, "circle-open");
            figure.Intervals(name, group.Select(season => season.Name), group.Select(season => season.R0Annual), colour, symbol);
        }
        figure.Layout["showlegend"] = seasons.Length > view.Telling.Count;
        double[] ends =
            [1, .. seasons.Select(season => season.R0Annual!).SelectMany(r0 => new[] { r0.Lower ?? r0.Value, r0.Upper ?? r0.Value })];
        double margin = Math.Max(0.02, 0.1 * (ends.Max() - ends.Min()));
        double[] range = [Math.Max(0, ends.Min() - margin), ends.Max() + margin];
        return Html.Section("Annual R0, season by season",
            $"{(view.Fit.Settings.FindsMode ? "" : "Bars are 95% intervals. ")}The dashed line is the threshold.{Tally(view)}",
            figure.Markup(
                new(Axes.Names(seasons.Select(season => season.Name))) { ["range"] = new[] { -0.5, seasons.Length - 0.5 } },
                new(Axes.Linear("Annual R0")) { ["range"] = Marks.Values(range) }));
    }

    public static string Table(FitView view)
    {
        var fit = view.Fit;
        bool IsGrey(SeasonResult season) => season.HasFewCases || !fit.Diagnostics.Converged;
        string grey = !fit.Diagnostics.Converged ? " The fit failed: of these figures only the cases, λ and R0 of the rise can be used."
            : fit.Seasons.Any(IsGrey) ? " Figures in grey come from the prior, not from the data."
            : "";
        string caption = $"{(fit.Settings.FindsMode ? "Where there are brackets, they" : "Brackets")} hold 95% intervals.{grey}";
        if (fit.Outbreak is { } outbreak)
        {
            Column[] ofModel = [("Model's R0", _ => SeasonText.Cell(outbreak.R0)),
                ("Its λ, % a day", _ => SeasonText.Cell(outbreak.Lambda, 100))];
            (string, string)[] meaning =
                [("The model's R0", "From the whole model, fitted with constant transmission. It allows for people being used up.")];
            return Html.Section("The figures", caption,
                Rows(fit.Seasons, [Cases, .. ofModel, Lambda, RiseR0], IsGrey), Html.Terms([.. meaning, .. RiseMeanings]));
        }
        Column[] columns =
        [
            Cases, ("Annual R0", season => SeasonText.Cell(season.R0Annual)), ("Mean R0", season => SeasonText.Cell(season.R0Mean)),
            ("Peak R0", season => SeasonText.Cell(season.R0Peak)), Lambda, RiseR0,
        ];
        return Html.Section("The seasons", caption, Rows(fit.Seasons, columns, IsGrey), Html.Terms([.. FitMeanings, .. RiseMeanings]));
    }

    public static string Table(GrowthView growth)
    {
        Column[] columns =
        [
            Cases,
            ("Rise", season =>
                season.Window is { } rise ? string.Create(CultureInfo.InvariantCulture, $"{rise.Start:d MMM} to {rise.End:d MMM}") : "-"),
            Lambda, (">Days to double", season => season.DoublingDays is { } days ? Wording.Count(days.Value) : "-"), RiseR0,
            ("With uncertain rates", season => SeasonText.Interval(season.R0GrowthWithAssumptions)),
        ];
        return Html.Section("The seasons", "Brackets hold 95% intervals.", Rows(growth.Seasons, columns, season => season.HasFewCases),
            Html.Terms(
                [.. RiseMeanings, ("With uncertain rates", "The interval of that R0 when the rates, too, vary over their ranges.")]));
    }

    private static string Rows(IReadOnlyList<SeasonResult> seasons, Column[] columns, Func<SeasonResult, bool> isGrey)
    {
        var text = new SeasonText(seasons);
        var rows = seasons.Select(season =>
            ((string[])[text.Name(season), .. columns.Select(column => column.Cell(season))], isGrey(season) ? "unsupported" : null));
        return Html.Table(["Season", .. columns.Select(column => column.Heading)], rows)
            + Html.Element("div", string.Concat(text.Legend.Select(line => Html.Text("p", line))), "quiet legend");
    }

    private static string Tally(FitView view)
    {
        int Count(string? side) => view.Telling.Count(season => Opening.Side(season.R0Annual!) == side);
        return view.Telling.Count < 2 || view.Fit.Settings.FindsMode
            ? ""
            : $" Seasons clearly above it: {Count("above")}. Clearly below: {Count("below")}. Too close to tell: {Count(null)}.";
    }
}
