using Lotka.Compilation;

namespace Lotka.Solvers;

/// <summary>
/// The parts of a model's rates that depend on the time alone. It cuts time into stretches in which none of them jumps
/// or hides a pulse. It reasons on bounds and not on samples, so a pulse cannot be too short to be found.
/// </summary>
internal sealed class Forcing
{
    // How far ahead it looks, and the size of an exponent beyond which more makes no difference.
    private const double Horizon = 1024, Saturated = 40;

    private readonly Node[] watched;
    private readonly Enclosure enclosure;

    public Forcing(IEnumerable<Node> rates, Node time)
    {
        HashSet<Node> ofTime = [time];
        foreach (var node in Graph.Ordered(rates).Where(node => node.Operands.Length > 0))
        {
            if (Array.TrueForAll(node.Operands, operand => operand.IsConstant || ofTime.Contains(operand)))
                ofTime.Add(node);
        }
        bool IsOfTime(Node node) => node.IsConstant || ofTime.Contains(node);
        watched = [.. Graph.Ordered(rates)
            .Where(node => node.Op is Op.IfLess or Op.Exp or Op.Sin or Op.Divide && Arguments(node).All(IsOfTime))];
        enclosure = new Enclosure([time], watched.SelectMany(Arguments));
    }

    /// <summary>Whether a condition on the time changes at this one.</summary>
    public bool JumpsAt(double time) =>
        watched.Length > 0
        && Rough(time - Margin(time), time + Margin(time), watched).Any(node => node.Op == Op.IfLess);

    /// <summary>
    /// The end of the stretch that starts at <paramref name="from"/>, which is <paramref name="limit"/> at the latest.
    /// </summary>
    public double SmoothUntil(double from, double limit)
    {
        double start = from + Margin(from), low = start + Margin(from), high = Math.Min(limit, from + Horizon);
        if (watched.Length == 0 || limit <= low)
            return limit;

        // What is rough however short the stretch, as when equal formulas are compared, is left to error
        // control for a day.
        Node[] heeded = [.. watched.Except(Rough(start, low, watched))];
        if (heeded.Length < watched.Length)
            high = Math.Min(high, from + 1);
        if (!Rough(start, high, heeded).Any())
            return high;
        for (double middle; (middle = low + (high - low) / 2) > low && middle < high;)
            (low, high) = Rough(start, middle, heeded).Any() ? (low, middle) : (middle, high);
        return high;
    }

    private static double Margin(double time) => AdaptiveSolver.Instant(time) / 2;

    private static Node[] Arguments(Node node) => node.Op switch
    {
        Op.IfLess => node.Operands[..2],
        _ => [node.Operands[^1]],
    };

    private static double Spread(double low, double high) =>
        Math.Clamp(high, -Saturated, Saturated) - Math.Clamp(low, -Saturated, Saturated);

    private IEnumerable<Node> Rough(double from, double to, Node[] nodes)
    {
        var bounds = new Bounds[enclosure.Size];
        enclosure.Evaluate([], new(from, to), bounds);
        return nodes.Where(node =>
        {
            var x = bounds[enclosure.SlotOf(Arguments(node)[0])];
            return node.Op switch
            {
                Op.IfLess => Bounds.IsLess(x, bounds[enclosure.SlotOf(node.Operands[1])]) is null,
                Op.Sin => x.High - x.Low > 1,
                Op.Exp => Spread(x.Low, x.High) > 2,
                _ => Spread(Math.Log(x.Magnitude().Low), Math.Log(x.Magnitude().High)) > 2,
            };
        });
    }
}
