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

    /// <summary>The flow per individual when entries are steady: Loss / (e^(Loss·Days) − 1), or its series near zero.</summary>
    public Node SteadyRate
    {
        get
        {
            Node x = Loss * Days, small = x.Graph.Constant(1e-4);
            return Node.IfLess(x, small, 1 - x / 2 + x.Square() / 12, x / (x.Max(small).Exp() - 1)) / Days;
        }
    }

    /// <summary>The steady rate of entering that keeps a given number waiting. It stands for the past before a run starts.</summary>
    public Node EnteringFor(Node waiting) => waiting * (SteadyRate + Loss);
}
