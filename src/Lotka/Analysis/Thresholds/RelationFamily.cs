using Lotka.Compilation;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>
/// A model's <see cref="NextGeneration"/> as a function of some of its parameters, for many values. It may be used from
/// several threads.
/// </summary>
internal sealed class RelationFamily
{
    private readonly Model model;
    private readonly IReadOnlyList<string> parameters;
    private readonly Linearisation linear;

    // Null when the infection-free state has to be found anew for each set of values.
    private readonly Formula? formula;

    /// <param name="parameters">Names of parameters, or of families, whose members then share a value.</param>
    public RelationFamily(Model model, IReadOnlyList<string> parameters)
    {
        (this.model, this.parameters) = (model, parameters);
        var formulas = new ModelGraph(new Graph(), model);
        Node[] inputs = formulas.Graph.Inputs(Dependence.Parameter, parameters.Count);
        linear = Linearisation.Of(formulas.With(parameters.Zip(inputs)
            .SelectMany(pair => model.Members(pair.First).Select(member => (member.Name, pair.Second)))));
        if (InfectionFreeState.FormulasHold(model, parameters))
            formula = new Formula(inputs, [.. linear.F.Concat(linear.V).SelectMany(row => row),
                .. linear.Delays.SelectMany(delay => new[] { delay.Days, delay.Loss })]);
    }

    public NextGeneration At(ReadOnlySpan<double> values)
    {
        if (formula is null)
            return NextGeneration.Of(
                Linearisation.Of(model.With(parameters.Zip(values.ToArray(), KeyValuePair.Create))), model.IsDiscrete);
        double[] entries = formula.Evaluate(values);
        int size = linear.States.Length, area = size * size;
        Wait[] waits = [.. linear.Delays.Select((delay, index) =>
            new Wait(delay.From, delay.To, entries[2 * (area + index)], entries[2 * (area + index) + 1]))];
        return new NextGeneration(new Matrix(size, entries[..area]), new Matrix(size, entries[area..(2 * area)]),
            linear.Entries, waits, model.IsDiscrete);
    }
}
