namespace Lotka.Reports.Charts;

/// <summary>The colours of every chart: Okabe and Ito's, which stay apart for colour-blind readers.</summary>
internal static class Palette
{
    public const string Blue = "#0072b2", Vermilion = "#d55e00", Green = "#009e73", Purple = "#cc79a7";
    public const string Orange = "#e69f00", Grey = "#a5acb4", DarkGrey = "#6b737c", Black = "#1b1f23";

    public static readonly Pen Threshold = new(Vermilion, 1.5, Dash.Dash);

    private static readonly string[] Colours = [Blue, Vermilion, Green, Purple, Orange, Black];

    /// <summary>How many lines one chart can tell apart by colour.</summary>
    public static int PenCount => Colours.Length;

    /// <summary>
    /// The pen of one of several lines. They differ in their dashes too, for a printer without colour, and a colour
    /// comes back with other dashes.
    /// </summary>
    public static Pen PenOf(int index) =>
        new(Colours[index % PenCount], Dash: (Dash)((index + index / PenCount) % PenCount));

    public static string Faded(string colour, double opacity) =>
        $"rgba({string.Join(',', Convert.FromHexString(colour[1..]))},{Wording.Exact(opacity)})";
}
