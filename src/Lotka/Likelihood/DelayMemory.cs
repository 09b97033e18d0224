using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>
/// Delays on a fixed grid. Each delay remembers the mean rate of entering its compartment in each of the last steps, in
/// slots. What leaves in a step is what entered one delay earlier, so nobody is lost or gained, and the error is of
/// second order in the step, as that of the transmission curve is.
/// </summary>
internal sealed class DelayMemory
{
    private readonly IReadOnlyList<Delay> delays;
    private readonly Range[] slotsOf;
    private readonly Node[] weights;

    // Where a delay's losses differ from those at the start, as under spraying: the share that half a step leaves,
    // beyond the usual.
    private readonly Node[] spared;

    /// <summary>Gives the stage the columns that <see cref="Row"/> fills. No step may be longer than a delay.</summary>
    /// <param name="delays">As they are during a step of this <paramref name="length"/>.</param>
    public DelayMemory(Stage stage, IReadOnlyList<Delay> delays, ModelGraph atStart, Node length, double shortestStep)
    {
        this.delays = [.. delays.Select(delay =>
            delay with { Loss = atStart.Delays.Single(first => first.Flow == delay.Flow).Loss })];
        spared = [.. delays.Zip(this.delays, (now, usual) =>
            now.Loss == usual.Loss ? length.Graph.One : ((usual.Loss - now.Loss) * length / 2).Exp())];
        int count = 0;
        slotsOf =
            [.. delays.Select(delay => count..(count += (int)Math.Ceiling(delay.Days.Value / shortestStep + 1e-9)))];
        weights = [.. Enumerable.Range(0, count).Select(_ => stage.Column())];
    }

    public int Slots => weights.Length;

    /// <summary>A value for each slot, from its delay's index and the number of steps since its own.</summary>
    public T[] Fill<T>(Func<int, int, T> value) =>
        [.. slotsOf.SelectMany((range, delay) =>
            Enumerable.Range(0, range.End.Value - range.Start.Value).Select(age => value(delay, age)))];

    /// <summary>The rate of each delay's flow through the coming step.</summary>
    public Node[] Leaving(Node[] slots) =>
        [.. slotsOf.Select((range, delay) =>
            spared[delay] * delays[delay].Survival * NodeMatrix.Dot(weights[range], slots[range]))];

    /// <summary>The slots after a step in which so many entered each delay.</summary>
    public Node[] After(Node[] slots, Node[] entered, Node length) =>
        Fill((delay, age) => age == 0
            ? spared[delay] * entered[delay] / length
            : spared[delay].Square() * slots[slotsOf[delay]][age - 1]);

    /// <summary>How many are waiting in a delay, when all steps have one length.</summary>
    public Node Waiting(int delay, Node[] slots, Node length) =>
        length.Graph.Sum(slots[slotsOf[delay]].Select((rate, age) =>
        {
            var span = (delays[delay].Days - age * length).Min(length).Max(length.Graph.Zero);
            return span * (-delays[delay].Loss * (age * length + span / 2)).Exp() * rate;
        }));

    /// <summary>
    /// For each slot, the days of it that come due in a step, over the step's length. Before the first step,
    /// all are like it.
    /// </summary>
    public double[] Row(ReadOnlySpan<Step> steps, int step)
    {
        double[] row = new double[Slots];
        double length = steps[step].Length;
        foreach (var (delay, range) in delays.Zip(slotsOf))
        {
            double younger = 0, due = delay.Days.Value;
            for (int slot = range.Start.Value, earlier = step - 1; slot < range.End.Value; slot++, earlier--)
            {
                double older = younger + steps[Math.Max(earlier, 0)].Length;
                row[slot] = Math.Max(0, Math.Min(older, due) - Math.Max(younger, due - length)) / length;
                younger = older;
            }
        }
        return row;
    }
}
