using System.Net;
using Properties = System.Collections.Generic.Dictionary<string, object>;

namespace Lotka.Reports;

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
    /// <param name="sparse">For a short axis whose labels stand side by side.</param>
    public static Properties Log(string title, IEnumerable<double?> values, bool sparse = false)
    {
        double[] powers = [.. values.OfType<double>().Where(x => x > 0 && double.IsFinite(x)).Select(x => Math.Log10(x)).DefaultIfEmpty()];
        var (low, high) = (powers.Min(), powers.Max());
        var axis = new Properties(Linear(title)) { ["type"] = "log" };
        if (high - low < 0.7)
            return new(axis) { ["tickformat"] = ",~g", ["nticks"] = sparse ? 3 : 6 };
        double crowding = (high - low) * (sparse ? 2 : 1);
        double[] steps = crowding < 2.2 ? [1, 2, 5] : crowding < 3.5 ? [1, 3] : [1];
        var decades = Enumerable.Range((int)Math.Floor(low) - 1, (int)(high - low) + 4).Where(n => n % (1 + (int)crowding / 7) == 0);
        double[] ticks = [.. decades.SelectMany(n => steps.Select(step => step * Math.Pow(10, n)))];
        return new(axis) { ["tickvals"] = ticks, ["tickformat"] = ",~g" };
    }

    public static Properties Dates() => new(Linear()) { ["type"] = "date" };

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
}
