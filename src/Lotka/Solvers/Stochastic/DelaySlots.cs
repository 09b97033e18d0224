using Lotka.Compilation;

namespace Lotka.Solvers;

/// <summary>
/// A delay for whole individuals, in steps of uneven length. Those who wait move on by one slot a step.
/// Each wait ends with one of the two steps that end nearest to it, by a chance that makes the mean wait right.
/// </summary>
internal sealed class DelaySlots
{
    private readonly IReadOnlyList<double> steps;

    /// <summary>Gives the stage the columns that <see cref="Row"/> fills.</summary>
    /// <param name="steps">The length of each. None is longer than the delay.</param>
    public DelaySlots(Computation computation, Stage stage, Delay delay, IReadOnlyList<double> steps)
    {
        (Delay, this.steps) = (delay, steps);
        Slots = [.. Enumerable.Range(0, (int)Math.Ceiling(delay.Days.Value / steps.Min()))
            .Select(_ => computation.Variable(computation.Graph.Zero))];
        Due = Array.ConvertAll(Slots, _ => stage.Column());
    }

    public Delay Delay { get; }

    /// <summary>How many have waited for no step, for one, and so on.</summary>
    public Node[] Slots { get; }

    /// <summary>For each slot, the chance that a wait ends with this step.</summary>
    public Node[] Due { get; }

    public double[] Row(int step)
    {
        double waited = 0, next = steps[Math.Min(step + 1, steps.Count - 1)];
        return [.. Slots.Select((_, age) =>
            Math.Clamp(((waited += steps[Math.Max(0, step - age)]) + next - Delay.Days.Value) / next, 0, 1))];
    }

    /// <summary>
    /// Each slot's share at the start, after steady entries. Losses count only if their rate is a constant.
    /// </summary>
    public double[] FirstShares()
    {
        double loss = Delay.Loss.IsConstant ? Delay.Loss.Value : 0;
        double[] shares = [.. Slots.Select((_, age) =>
            Math.Clamp(Delay.Days.Value / steps[0] - age, 0, 1) * Math.Exp(-loss * age * steps[0]))];
        return [.. shares.Select(share => share / shares.Sum())];
    }
}
