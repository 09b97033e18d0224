using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>One run in which whole individuals move by chance.</summary>
internal abstract class RandomCourse : Course
{
    private readonly double[] state;

    /// <param name="extraValues">Room between the counts and the time, for more inputs of the rates.</param>
    protected RandomCourse(FlowNetwork network, double[] start, RandomStream random, int extraValues = 0)
        : base(network.Events)
    {
        (Network, Random, state) = (network, random, new double[start.Length]);
        (Values, Rates) = (new double[start.Length + extraValues + 1], new double[network.From.Length]);
        foreach (int[] population in network.Populations)
        {
            double offset = random.Uniform();
            foreach (int compartment in population)
                Values[compartment] = Rounded(Individuals(compartment, start[compartment]), ref offset);
        }
    }

    public override ReadOnlySpan<double> State
    {
        get
        {
            for (int i = 0; i < state.Length; i++)
                state[i] = Values[i] <= FlowNetwork.MostIndividuals ? Values[i] / Network.Scales[i] : throw TooMany(i);
            return state;
        }
    }

    protected FlowNetwork Network { get; }

    protected RandomStream Random { get; }

    /// <summary>The inputs of the rates: first the counts, last the time.</summary>
    protected double[] Values { get; }

    protected double[] Rates { get; }

    protected double Now { get; set; }

    private double Reported { get; set; }

    /// <summary>
    /// Rounding a running sum from one uniform offset keeps each size's mean, and the total of them all.
    /// </summary>
    public static double Rounded(double size, ref double offset)
    {
        double whole = Math.Floor(size + offset);
        offset += size - whole;
        return whole;
    }

    protected sealed override double Run(double day, double nextEvent)
    {
        Reported = 0;
        RunUntil(day);
        return Reported;
    }

    protected sealed override void Resize(int compartment, double size, bool inProportion) =>
        SetCount(compartment, Math.Floor(Individuals(compartment, size) + Random.Uniform()),
            inProportion && Values[compartment] > 0);

    protected abstract void RunUntil(double day);

    protected virtual void SetCount(int compartment, double count, bool inProportion) => Values[compartment] = count;

    protected void Move(int flow, double count)
    {
        if (Network.From[flow] is >= 0 and var from)
            Values[from] -= count;
        if (Network.To[flow] is >= 0 and var to)
            Values[to] += count;
        if (Network.IsReported[flow])
            Reported += count;
    }

    /// <summary>
    /// Draws how many take each flow in a step: births are Poisson, and each compartment's leavers multinomial.
    /// </summary>
    /// <param name="amounts">The mean numbers, which become the numbers drawn.</param>
    protected void Draw(double[] amounts)
    {
        foreach (int flow in Network.Births)
            amounts[flow] = amounts[flow] <= FlowNetwork.MostIndividuals
                ? Random.Poisson(amounts[flow])
                : throw TooMany(Network.To[flow]);
        for (int compartment = 0; compartment < state.Length; compartment++)
            Share(Values[compartment], Values[compartment], Network.Exits[compartment], amounts);
    }

    /// <summary>
    /// Shares out individuals: each takes a flow with the chance of its amount over the whole, which the number
    /// drawn replaces.
    /// </summary>
    protected void Share(double count, double whole, int[] flows, double[] amounts)
    {
        foreach (int flow in flows)
        {
            double amount = amounts[flow];
            amounts[flow] = amount > 0 ? Random.Binomial(count, amount < whole * (1 - 1e-12) ? amount / whole : 1) : 0;
            (count, whole) = (count - amounts[flow], whole - amount);
        }
    }

    private double Individuals(int compartment, double size)
    {
        double count = size * Network.Scales[compartment];
        return count <= FlowNetwork.MostIndividuals ? count : throw TooMany(compartment);
    }

    private InputException TooMany(int compartment) => new($"{Network.Model.States[compartment].Name} has more "
        + $"than {Wording.Number(FlowNetwork.MostIndividuals, 1)} individuals by day {Wording.Number(Now)}. Chance "
        + $"plays no part among so many: leave out {Advice.Setting("stochastic")}, or make the population smaller.");
}
