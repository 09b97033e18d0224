using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Solvers;

/// <summary>A model's flows as they move whole individuals. All the runs of an ensemble share it.</summary>
internal sealed class FlowNetwork
{
    /// <summary>The source of a birth, and the target of a death.</summary>
    public const int Outside = -1;

    /// <summary>Beyond this many in a compartment, random counts lose their precision.</summary>
    public const double MostIndividuals = 1e12;

    private readonly ModelGraph formulas;
    private readonly Formula rates;

    /// <param name="drive">
    /// Makes parameters follow the time. The populations keep the scales that they have without it.
    /// </param>
    public FlowNetwork(Model model, double lastDay, Func<ModelGraph, ModelGraph>? drive = null)
    {
        (Model, Events, Counts) = (model, Timetable.Of(model), Graph.Inputs(Dependence.State, model.States.Count));
        formulas = new ModelGraph(Graph, model).At(Time = Graph.Input(Dependence.State));
        Scales = [.. formulas.Scales().Select((scale, index) => Checked(scale.Value, model.States[index]))];
        formulas = drive?.Invoke(formulas) ?? formulas;
        From = [.. model.Flows.Select(flow => model.IndexOf(flow.From) ?? Outside)];
        To = [.. model.Flows.Select(flow => model.IndexOf(flow.To) ?? Outside)];
        IsReported = [.. model.Flows.Select(flow => flow.IsReported)];
        var bySource = Enumerable.Range(0, From.Length).ToLookup(flow => From[flow]);
        (Births, Exits) =
            ([.. bySource[Outside]], [.. Counts.Select((_, compartment) => bySource[compartment].ToArray())]);
        Populations = [.. Enumerable.Range(0, Counts.Length).GroupBy(index => model.States[index].Population)
            .Select(all => all.ToArray())];
        Rates = RatesAt(Counts);
        rates = new Formula([.. Counts, Time], Gated(Rates));
        Stretches = (model.UsesTime || drive is not null) && !model.IsDiscrete
            ? new Stretches(new Forcing(Rates, Time), lastDay)
            : null;
    }

    public Model Model { get; }

    public Graph Graph { get; } = new();

    /// <summary>The individuals in each compartment.</summary>
    public Node[] Counts { get; }

    public Node Time { get; }

    /// <summary>The individuals that each flow moves in a day or a step; zero for a delay.</summary>
    public Node[] Rates { get; }

    public double[] Scales { get; }

    public int[] From { get; }

    public int[] To { get; }

    public bool[] IsReported { get; }

    public int[] Births { get; }

    public int[][] Exits { get; }

    public int[][] Populations { get; }

    public IReadOnlyList<Delay> Delays => formulas.Delays;

    public Timetable.Entry[] Events { get; }

    /// <summary>Null when no rate changes with continuous time.</summary>
    public Stretches? Stretches { get; }

    /// <summary><see cref="Rates"/> with other sizes in place of the counts.</summary>
    public Node[] RatesAt(Node[] counts)
    {
        Node[] inUnits = formulas.Rates([.. counts.Zip(Scales, (count, scale) => count / scale)],
            [.. Delays.Select(_ => Graph.Zero)]);
        return [.. inUnits.Select((rate, flow) => Scales[Math.Max(From[flow], To[flow])] * rate)];
    }

    /// <summary>The same rates, stopped when their source is empty.</summary>
    public Node[] Gated(Node[] open) =>
        [.. open.Zip(From,
            (rate, from) => from == Outside ? rate : Node.IfLess(Graph.Zero, Counts[from], rate, Graph.Zero))];

    /// <summary>A flow's rate for each individual in its source; null unless that is fixed.</summary>
    public double? RateEach(int flow)
    {
        var (rate, count) = (Rates[flow], Counts[From[flow]]);
        return Graph.Ordered([rate]).TrueForAll(node => node.Op != Op.Input || node == count)
            && Derivatives.Gradient(rate, [count])[0] is { IsConstant: true } each
            && Graph.Substitute([rate], [(count, Graph.Zero)])[0].IsZero
            ? each.Value
            : null;
    }

    /// <summary>
    /// Fills in each flow's rate and returns their sum. A birth's rate below zero becomes zero: a population that is
    /// full can be over by a fraction.
    /// </summary>
    /// <param name="values">The counts, then the time; or the inputs of <paramref name="instead"/>.</param>
    public double Evaluate(double[] values, double[] flowRates, Formula? instead = null)
    {
        (instead ?? rates).Evaluate(values, flowRates);
        double total = 0;
        for (int flow = 0; flow < flowRates.Length; flow++)
        {
            double rate = flowRates[flow];
            if (!(rate is >= 0 and < 1e100))
                rate = flowRates[flow] =
                    rate < 0 && (From[flow] == Outside || rate > -1e-9) ? 0 : throw Unusable(flow, rate, values[^1]);
            total += rate;
        }
        return total;
    }

    private InputException Unusable(int flow, double rate, double day) =>
        Model.Flows[flow].Place.Error($"on day {Wording.Number(day)} of a run this flow's rate is " + (rate < 0
            ? $"{Wording.Number(rate)}. "
                + "Individuals move one way along a flow: write each direction as a flow of its own."
            : "undefined or infinite. If it divides by a size that can reach zero, guard it, as in: "
                + "max(people, 1e-9)"));

    private static double Checked(double scale, State state) => scale > 0 && double.IsFinite(scale)
        ? scale
        : throw state.Place.Error($"the scale of {state.Population} is {Wording.Number(scale)}. "
            + "Runs need one above zero.");
}
