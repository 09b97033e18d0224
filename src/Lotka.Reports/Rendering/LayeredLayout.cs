namespace Lotka.Reports.Rendering;

/// <summary>A box, or a place that an arrow passes through.</summary>
internal sealed class Spot(double height)
{
    public double Height => height;

    public int Column { get; set; }

    public double Y { get; set; }

    public List<Spot> Neighbours { get; } = [];
}

/// <summary>
/// Places boxes in even columns, so that most arrows point right. An arrow has a spot of its own in each column that it
/// crosses, which keeps it and its label clear of the boxes.
/// </summary>
internal static class LayeredLayout
{
    private const double ArrowRoom = 34;

    /// <param name="arrows">In order of importance: one that would close a circle points left.</param>
    /// <returns>Each arrow's spots, from its source to its target.</returns>
    public static Spot[][] Arrange(Spot[] boxes, (Spot From, Spot To)[] arrows)
    {
        var onward = boxes.ToDictionary(box => box, _ => new HashSet<Spot>());
        foreach (var (from, to) in arrows.Where(arrow =>
            arrow.From != arrow.To && !onward[arrow.To].Contains(arrow.From)))
        {
            foreach (var earlier in boxes.Where(box => box == from || onward[box].Contains(from)))
                onward[earlier].UnionWith([to, .. onward[to]]);
        }
        foreach (var box in boxes.OrderByDescending(box => onward[box].Count))
        {
            foreach (var later in onward[box])
                later.Column = Math.Max(later.Column, box.Column + 2);
        }
        Spot[][] routes = Array.ConvertAll(arrows, arrow => Route(arrow.From, arrow.To));
        var columns = boxes.Union(routes.SelectMany(route => route)).GroupBy(spot => spot.Column)
            .OrderBy(column => column.Key).ToArray();
        for (int sweep = 0; sweep < 30; sweep++)
            Array.ForEach(columns, Stack);
        return routes;
    }

    private static Spot[] Route(Spot from, Spot to)
    {
        int span = to.Column - from.Column;
        var between = Enumerable.Range(1, Math.Max(0, Math.Abs(span) - 1))
            .Select(step => from.Column + step * Math.Sign(span));
        Spot[] route = [from, .. between.Select(column => new Spot(ArrowRoom) { Column = column }), to];
        foreach (var (before, after) in route.Zip(route.Skip(1)))
        {
            before.Neighbours.Add(after);
            after.Neighbours.Add(before);
        }
        return route;
    }

    // Each spot wants to be level with its neighbours. Those that would overlap are pushed apart, about the mean
    // of their wishes.
    private static void Stack(IEnumerable<Spot> column)
    {
        var wishes =
            column.Select(spot => (Spot: spot, Y: spot.Neighbours.DefaultIfEmpty(spot).Average(other => other.Y)))
                .OrderBy(wish => wish.Y).ToArray();
        double bottom = double.NegativeInfinity;
        foreach (var (spot, y) in wishes)
        {
            spot.Y = Math.Max(y, bottom + spot.Height / 2);
            bottom = spot.Y + spot.Height / 2;
        }
        double shift = wishes.Average(wish => wish.Spot.Y - wish.Y);
        Array.ForEach(wishes, wish => wish.Spot.Y -= shift);
    }
}
