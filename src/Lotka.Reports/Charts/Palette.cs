namespace Lotka.Reports.Charts;

/// <summary>The colours of every chart: Okabe and Ito's, which stay apart for colour-blind readers.</summary>
internal static class Palette
{
    public const string Blue = "#0072b2", Vermilion = "#d55e00", Green = "#009e73", Purple = "#cc79a7", Orange = "#e69f00";
    public const string Grey = "#a5acb4", DarkGrey = "#6b737c", Black = "#1b1f23";

    private static readonly Pen[] Pens =
        [new(Blue), new(Vermilion, "dash"), new(Green, "dot"), new(Purple, "dashdot"), new(Orange, "longdash"), new(Black, "longdashdot")];

    /// <summary>How many lines one chart can tell apart.</summary>
    public static int PenCount => Pens.Length;

    /// <summary>The pen of one of several lines. They differ in their dashes too, for a printer without colour.</summary>
    public static Pen PenOf(int index) => Pens[index % Pens.Length];

    public static string Faded(string colour, double opacity) =>
        $"rgba({string.Join(',', Convert.FromHexString(colour[1..]))},{Wording.Exact(opacity)})";
}

/// <summary>How a line is drawn. <paramref name="Dash"/> is one of Plotly's: solid, dash, dot, dashdot, longdash.</summary>
internal sealed record Pen(string Colour, string Dash = "solid", double Width = 1.8)
{
    public Dictionary<string, object> Properties => new() { ["color"] = Colour, ["dash"] = Dash, ["width"] = Width };
}
