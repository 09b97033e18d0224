using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>The state that a fit or a synthetic series starts from.</summary>
internal static class BalancedStart
{
    // Enough generations to mix the groups, and few enough to leave a weaker strain present.
    private const int Generations = 3;

    /// <summary>The model's <c>start</c> lines, given the cases a day early in a series.</summary>
    public static Node[] Of(ModelGraph formulas, double firstMonth, double firstYear) =>
        Of(formulas, formulas.Graph.Constant(firstMonth), formulas.Graph.Constant(firstYear), null);

    /// <param name="multiplier">Scales a balanced start; it plays no part in one that the lines alone define.</param>
    public static Node[] Of(ModelGraph formulas, Node firstMonth, Node firstYear, Node? multiplier)
    {
        var model = formulas.Model;
        var before = model.StartsBalanced
            ? Balanced(formulas, firstMonth * (multiplier ?? formulas.Graph.One))
            : formulas.InfectionFree();
        return formulas.Changed(before, model.Start, (Model.FirstMonth, firstMonth), (Model.FirstYear, firstYear));
    }

    /// <summary>
    /// The infection-free state with some infected, in the given proportions, so many that they give
    /// <paramref name="reported"/> cases a day.
    /// </summary>
    public static Node[] Seeded(ModelGraph formulas, Linearisation linear, IEnumerable<Node> proportions, Node reported)
    {
        var (graph, model) = (formulas.Graph, formulas.Model);
        Node[] free = formulas.InfectionFree(), mode = [.. free.Select(_ => graph.Zero)],
            state = graph.Inputs(Dependence.State, free.Length);
        foreach (var (index, share) in linear.States.Zip(proportions))
            mode[index] = share;
        var perHead = NodeMatrix.Dot(mode,
            graph.Substitute(Derivatives.Gradient(formulas.Slopes(state).Reported, state), state.Zip(free)));
        if (perHead.IsZero)
            throw new InputException($"In {model.Name} the [reported] flows come from no compartment on the path to "
                + "transmission, so the first cases do not tell the start. Write `start` lines for it.");
        var factor = reported / perHead;

        // The infected are taken from the rest of their own population, in proportion.
        Node Total(Node[] sizes, int like) =>
            graph.Sum(sizes.Where((_, other) => model.States[other].Population == model.States[like].Population));
        return [.. free.Select((size, index) =>
            size.IsZero ? factor * mode[index] : size * (1 - factor * Total(mode, index) / Total(free, index)))];
    }

    // Each compartment as full as steady new infections would keep it.
    private static Node[] Balanced(ModelGraph formulas, Node reported)
    {
        var linear = Linearisation.Of(formulas);
        Node[][] entering = NodeMatrix.Of(linear.Entries.Length, 1, (_, _) => formulas.Graph.One),
            offspring = linear.Offspring(formulas.Graph.Zero);
        for (int generation = 0; generation < Generations && entering.Length > 1; generation++)
            entering = NodeMatrix.Times(offspring, entering);
        return Seeded(formulas, linear,
            NodeMatrix.Times(linear.Stays(formulas.Graph.Zero), entering).Select(row => row[0]), reported);
    }
}
