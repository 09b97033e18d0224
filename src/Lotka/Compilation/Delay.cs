namespace Lotka.Compilation;

/// <summary>A flow that moves on whoever has been in a compartment for a fixed time.</summary>
/// <param name="Flow">Its place among the model's flows.</param>
/// <param name="From">The compartment of the wait.</param>
/// <param name="To">Null when the wait ends in leaving the model.</param>
/// <param name="Loss">The rate per individual of leaving by any other flow.</param>
internal sealed record Delay(int Flow, int From, int? To, Node Days, Node Loss)
{
    /// <summary>The share of those who enter that see the wait out.</summary>
    public Node Survival => (-(Loss * Days)).Exp();

    /// <summary>The flow per individual waiting, when entries are steady.</summary>
    public Node SteadyRate => RateAt(Days.Graph.Zero);

    /// <summary>
    /// The same while entries grow at <paramref name="lambda"/>: s / (e^(s·Days) − 1) with s = λ + Loss,
    /// or its series near zero.
    /// </summary>
    public Node RateAt(Node lambda)
    {
        Node x = (lambda + Loss) * Days, small = x.Graph.Constant(1e-4), safe = Node.IfLess(x.Max(-x), small, small, x);
        return Node.IfLess(x.Max(-x), small, 1 - x / 2 + x.Square() / 12, safe / (safe.Exp() - 1)) / Days;
    }

    /// <summary>
    /// The steady rate of entering that keeps a given number waiting. It stands for the past before a run starts.
    /// </summary>
    public Node EnteringFor(Node waiting) => waiting * (SteadyRate + Loss);
}
