namespace Lotka.Reports;

/// <summary>The colours of every chart. Blue and vermilion stay apart for colour-blind readers.</summary>
internal static class Palette
{
    public const string Blue = "#0072b2", Vermilion = "#d55e00", Grey = "#a5acb4", Black = "#1b1f23";
}
