using System.Net;
using Properties = System.Collections.Generic.Dictionary<string, object>;

namespace Lotka.Reports.Charts;

/// <summary>The kinds of axis. Titles and names are plain text. To add to one: <c>new(Axes.Linear("x")) { ["range"] = … }</c>.</summary>
internal static class Axes
{
    public static Properties Linear(string title = "") => new()
    {
        ["title"] = new Properties { ["text"] = Label(title), ["standoff"] = 8 },
        ["automargin"] = true,
        ["zeroline"] = false,
        ["gridcolor"] = "#eceff2",
        ["exponentformat"] = "power",
        ["minexponent"] = 6,
        ["separatethousands"] = true,
    };

    public static Properties FromZero(string title = "") => new(Linear(title)) { ["rangemode"] = "tozero" };

    /// <summary>A log axis with round ticks, written in full, that suit the positive ones among <paramref name="values"/>.</summary>
    /// <param name="ticks">About how many labels the axis has room for.</param>
    public static Properties Log(string title, IEnumerable<double?> values, int ticks = 8)
    {
        double[] positive = [.. values.OfType<double>().Where(x => x > 0 && double.IsFinite(x)).DefaultIfEmpty(1)];
        var (low, high) = (positive.Min() / 1.05, positive.Max() * 1.05);
        double[][] choices = [.. LogTicks(low, high).Select(choice => choice.Where(tick => tick >= low && tick <= high).ToArray())];
        double[] chosen = Array.Find(choices, choice => choice.Length <= ticks) ?? choices[^1];
        return new(Linear(title)) { ["type"] = "log", ["tickvals"] = Marks.Values(chosen), ["tickformat"] = ",~g" };
    }

    public static Properties Dates() => new(Linear()) { ["type"] = "date", ["ticks"] = "outside", ["tickcolor"] = Palette.Grey };

    /// <summary>Dates from <paramref name="first"/> to <paramref name="last"/> exactly, so that charts line up.</summary>
    public static Properties Dates(DateOnly first, DateOnly last) =>
        new(Dates()) { ["range"] = new[] { Wording.Date(first), Wording.Date(last) } };

    /// <summary>Names in the given order. For rows that read from the top down, see <see cref="Rows"/>.</summary>
    public static Properties Names(IEnumerable<string> names) =>
        new(Linear()) { ["type"] = "category", ["categoryarray"] = names.Select(Label).ToArray(), ["showgrid"] = false };

    public static Properties Rows(IEnumerable<string> names) =>
        new(Names(names)) { ["autorange"] = "reversed", ["dtick"] = 1, ["showgrid"] = true, ["ticksuffix"] = " " };

    public static Properties Hidden() => new() { ["visible"] = false, ["rangemode"] = "tozero" };

    /// <summary>Plotly reads tags in labels, and of the named entities it knows only a few.</summary>
    public static string Label(string text) => WebUtility.HtmlEncode(text).Replace("&quot;", "&#34;", StringComparison.Ordinal);

    // From the finest to the coarsest: even steps within a narrow range, then parts of decades, then decades.
    private static IEnumerable<IEnumerable<double>> LogTicks(double low, double high)
    {
        int first = (int)Math.Floor(Math.Log10(low)), decades = (int)Math.Log10(high / low) + 2;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(high - low)));
        foreach (double step in high < 4 * low ? [unit / 5, unit / 2, unit, 2 * unit] : Array.Empty<double>())
            yield return Enumerable.Range((int)(low / step), 52).Select(count => count * step);
        foreach (double[] parts in (double[][])[[1, 2, 5], [1, 3]])
            yield return Enumerable.Range(first, decades).SelectMany(power => parts.Select(part => part * Math.Pow(10, power)));
        for (int stride = 1; stride <= decades; stride++)
            yield return Enumerable.Range(first, decades).Where(power => power % stride == 0).Select(power => Math.Pow(10, power));
    }
}
