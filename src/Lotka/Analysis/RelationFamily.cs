using Lotka.Compilation;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>A model's <see cref="NextGeneration"/> as a function of some of its parameters.</summary>
internal sealed class RelationFamily
{
    private readonly Formula formula;
    private readonly Linearisation linear;

    public RelationFamily(Model model, IReadOnlyList<string> parameters)
    {
        var formulas = new ModelGraph(new Graph(), model);
        Node[] inputs = formulas.Graph.Inputs(Dependence.Parameter, parameters.Count);
        foreach (var (name, input) in parameters.Zip(inputs))
            formulas = formulas.With(name, input);
        linear = Linearisation.Of(formulas);
        formula = new Formula(inputs, [.. linear.F.Concat(linear.V).SelectMany(row => row)]);
    }

    /// <summary>The compartments of F and V, by their place in the model.</summary>
    public int[] States => linear.States;

    public NextGeneration At(ReadOnlySpan<double> values)
    {
        double[] entries = formula.Evaluate(values);
        int size = linear.States.Length;
        return new NextGeneration(new Matrix(size, entries[..(size * size)]), new Matrix(size, entries[(size * size)..]), linear.Entries);
    }
}
