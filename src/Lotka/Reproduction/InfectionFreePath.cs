using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Reproduction;

/// <summary>
/// The compartments that hold anyone when there is no infection, such as the mosquitoes. They follow the transmission
/// curve with a lag, and R0 at any moment is taken at their sizes.
/// </summary>
internal sealed class InfectionFreePath(Model model)
{
    private readonly int[] occupied = [.. Enumerable.Range(0, model.States.Count)
        .Where(index => model.States[index].InfectionFree is not null)];

    public int Count => occupied.Length;

    public Node[] Part(Node[] whole) => Array.ConvertAll(occupied, index => whole[index]);

    public Node[] Whole(Graph graph, Node[] part) =>
        [.. model.States.Select((_, index) =>
            Array.IndexOf(occupied, index) is >= 0 and var place ? part[place] : graph.Zero)];

    public Node[] Slopes(ModelGraph formulas, Node[] part) => Part(formulas.Slopes(Whole(formulas.Graph, part)).States);
}
