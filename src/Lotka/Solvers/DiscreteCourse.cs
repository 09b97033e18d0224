using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Solvers;

/// <summary>
/// A model in discrete time. In each step, every flow moves an amount that is computed from the old state.
/// </summary>
internal sealed class DiscreteCourse : Course
{
    private readonly Model model;
    private readonly Formula changes;
    private readonly ZeroFloor floor;

    // The compartments, then the time.
    private readonly double[] values;

    public DiscreteCourse(Model model, double[] start)
        : base(Timetable.Of(model))
    {
        (this.model, values, floor) = (model, [.. start, 0], new ZeroFloor(model, start));
        var graph = new Graph();
        Node[] inputs = graph.Inputs(Dependence.State, values.Length);
        changes = new Formula(inputs, new ModelGraph(graph, model).At(inputs[^1]).Slopes(inputs[..^1]).All);
    }

    public override ReadOnlySpan<double> State => values.AsSpan(..^1);

    protected override double Run(double day, double nextEvent)
    {
        double reported = 0;
        while (values[^1] + 1 <= day)
        {
            double[] change = changes.Evaluate(values);
            for (int i = 0; i < values.Length - 1; i++)
                values[i] += change[i];
            if (!Array.TrueForAll(values, double.IsFinite))
            {
                throw new InputException($"{model.Name} cannot be solved past day {Wording.Count(values[^1])}: "
                    + "a flow there is undefined or infinite. Check the parameters and the start.");
            }
            floor.Lift(values, ++values[^1]);
            reported += change[^1];
        }
        return reported;
    }

    protected override void Resize(int compartment, double size, bool inProportion) => values[compartment] = size;
}
