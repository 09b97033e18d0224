using Lotka.Reports.Charts;
using static System.FormattableString;

namespace Lotka.Reports.Rendering;

/// <summary>
/// One population's boxes and arrows, as inline SVG. Births enter from above, and deaths leave below.
/// </summary>
internal sealed class FlowPicture(string[] names, Arrow[] arrows, HashSet<string> shaded)
{
    private const double HalfHeight = 17, Stub = 26, Room = 136, Gap = 40, Margin = 50;
    private const string Ink = Palette.Black;

    private readonly double halfWidth = Math.Max(26, 4.2 * names.Max(name => name.Length) + 8);
    private readonly Dictionary<string, Spot> boxes = names.ToDictionary(name => name, _ => new Spot(Room));

    public string Markup()
    {
        Arrow[] links =
            Array.FindAll(arrows, arrow => arrow is { From: not null, To: not null } && arrow.From != arrow.To);
        var routes = LayeredLayout.Arrange([.. boxes.Values],
            Array.ConvertAll(links, link => (boxes[link.From!], boxes[link.To!])));
        Spot[] spots = [.. boxes.Values, .. routes.SelectMany(route => route)];
        double top = spots.Min(spot => spot.Y - spot.Height / 2),
            height = spots.Max(spot => spot.Y + spot.Height / 2) - top;
        double width = spots.Max(X) + halfWidth + 2 * Margin;
        string drawing =
            string.Concat([.. links.Zip(routes, Link), .. arrows.Except(links).Select(Short), .. names.Select(Box)]);
        string size = Invariant($"viewBox=\"0 {top:F0} {width:F0} {height:F0}\" style=\"width:{width:F0}px\"");
        return Html.Element("div",
            $"<svg role=\"img\" aria-label=\"Flow diagram\" {size}>\n{drawing}</svg>", "wide flows");
    }

    private static string Text(double x, double y, string text, string style = "label") =>
        Invariant($"<text class=\"{style}\" x=\"{x:F1}\" y=\"{y:F1}\">{Html.Encode(text)}</text>\n");

    // The path ends at the base of its head, which points along (dx, dy) to the tip.
    private static string Line(Arrow arrow, FormattableString path, (double X, double Y) tip, double dx, double dy)
    {
        string colour = arrow.IsInfection ? Palette.Vermilion : Ink, dashes = arrow.IsDelay ? "5 3" : "none";
        double x = tip.X - 8 * dx, y = tip.Y - 8 * dy, thickness = arrow.IsInfection ? 3 : 1.2;
        return Invariant(
            $"<path d=\"{path} {x:F1},{y:F1}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{thickness}\" ")
            + Invariant($"stroke-dasharray=\"{dashes}\"/><path fill=\"{colour}\" d=\"M{tip.X:F1},{tip.Y:F1} ")
            + Invariant($"L{x + 4.5 * dy:F1},{y + 4.5 * dx:F1} {x - 4.5 * dy:F1},{y - 4.5 * dx:F1}Z\"/>\n");
    }

    private double X(Spot spot) => Margin + halfWidth + spot.Column * (halfWidth + Gap);

    private string Box(string name)
    {
        double x = X(boxes[name]), y = boxes[name].Y;
        return Invariant($"<rect x=\"{x - halfWidth:F1}\" y=\"{y - HalfHeight:F1}\" width=\"{2 * halfWidth:F1}\" ")
            + Invariant($"height=\"{2 * HalfHeight}\" rx=\"5\" stroke=\"{Ink}\" ")
            + $"fill=\"{(shaded.Contains(name) ? "#bfe0f3" : "#fff")}\"/>"
            + Text(x, y + 5, name, "name");
    }

    // Level through each column of boxes, and curved between them.
    private string Link(Arrow arrow, Spot[] route)
    {
        int way = Math.Sign(route[^1].Column - route[0].Column);
        (double X, double Y) Port(Spot box, Spot next, int side) =>
            (X(box) + side * halfWidth, box.Y + Math.Clamp((next.Y - box.Y) / 2.5, 5 - HalfHeight, HalfHeight - 5));
        (double X, double Y)[] Passage(Spot spot) =>
            spot.Column % 2 == 1
                ? [(X(spot), spot.Y)]
                : [(X(spot) - way * halfWidth, spot.Y), (X(spot) + way * halfWidth, spot.Y)];
        var tip = Port(route[^1], route[^2], -way);
        (double X, double Y)[] points =
            [Port(route[0], route[1], way), .. route[1..^1].SelectMany(Passage), (tip.X - 8 * way, tip.Y)];
        string curves = string.Concat(points.Zip(points.Skip(1), (a, b) =>
            Invariant($"C{(a.X + b.X) / 2:F1},{a.Y:F1} {(a.X + b.X) / 2:F1},{b.Y:F1} {b.X:F1},{b.Y:F1} ")));
        var middle = route[route.Length / 2];
        return Line(arrow, $"M{points[0].X:F1},{points[0].Y:F1} {curves}L", tip, way, 0)
            + Text(X(middle), middle.Y - 6, arrow.Label);
    }

    // A birth, a death, or a loop between the members of a family.
    private string Short(Arrow arrow)
    {
        var box = boxes[(arrow.From ?? arrow.To)!];
        double x = X(box), above = box.Y - HalfHeight, below = box.Y + HalfHeight + Stub, side = x + halfWidth;
        if (arrow.To is null)
            return Line(arrow, $"M{x:F1},{below - Stub:F1} L", (x, below), 0, 1) + Text(x, below + 13, arrow.Label);
        if (arrow.From is null)
            return Line(arrow, $"M{x:F1},{above - Stub:F1} L", (x, above), 0, 1)
                + Text(x, above - Stub - 5, arrow.Label);
        return Line(arrow, $"M{side - 2:F1},{above:F1} C{side + 14:F1},{above - 26:F1} {side - 14:F1},{above - 26:F1}",
            (side - 14, above), 0, 1)
            + Text(side + 8, above - 20, arrow.Label, "label aside");
    }
}
