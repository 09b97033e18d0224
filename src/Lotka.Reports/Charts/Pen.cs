namespace Lotka.Reports.Charts;

internal enum Dash { Solid, Dash, Dot, DashDot, LongDash, LongDashDot }

internal enum Symbol { Circle, OpenCircle, Diamond, TriangleUp, TriangleDown, OpenTriangleDown }

/// <summary>How a layer looks. Sizes are in pixels.</summary>
internal sealed record Pen(string Colour, double Width = 1.8, Dash Dash = Dash.Solid)
{
    public double Opacity { get; init; } = 1;

    /// <summary>The size of the symbol at each point. By default a line has none.</summary>
    public double DotSize { get; init; }

    public Symbol Symbol { get; init; }
}
