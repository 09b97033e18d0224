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
    private readonly Formula arguments;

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
        arguments = new Formula([time], [.. watched.SelectMany(Arguments)]);
    }

    /// <summary>Whether a condition on the time changes at this one.</summary>
    public bool JumpsAt(double time) =>
        watched.Length > 0 && Rough(time - Margin(time), time + Margin(time)).Any(node => node.Op == Op.IfLess);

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
        Node[] ignored = [.. Rough(start, low)];
        bool IsRoughUntil(double end) => Rough(start, end).Any(node => !ignored.Contains(node));
        if (ignored.Length > 0)
            high = Math.Min(high, from + 1);
        if (!IsRoughUntil(high))
            return high;
        for (double middle; (middle = low + (high - low) / 2) > low && middle < high;)
            (low, high) = IsRoughUntil(middle) ? (low, middle) : (middle, high);
        return high;
    }

    private static double Margin(double time) => AdaptiveSolver.Instant(time) / 2;

    // Two for every node: the sides of a comparison, or else its last operand twice.
    private static Node[] Arguments(Node node) =>
        node.Op == Op.IfLess ? node.Operands[..2] : [node.Operands[^1], node.Operands[^1]];

    private static double Spread(double low, double high) =>
        Math.Clamp(high, -Saturated, Saturated) - Math.Clamp(low, -Saturated, Saturated);

    private IEnumerable<Node> Rough(double from, double to)
    {
        var bounds = new Bounds[arguments.Size];
        arguments.Enclose([from], new(from, to), bounds);
        return watched.Where((node, index) =>
        {
            var x = bounds[arguments.OutputSlots[2 * index]];
            return node.Op switch
            {
                Op.IfLess => Bounds.IsLess(x, bounds[arguments.OutputSlots[2 * index + 1]]) is null,
                Op.Sin => x.High - x.Low > 1,
                Op.Exp => Spread(x.Low, x.High) > 2,
                _ => Spread(Math.Log(x.Magnitude().Low), Math.Log(x.Magnitude().High)) > 2,
            };
        });
    }
}
