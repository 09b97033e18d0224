using Lotka.Analysis;
using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>Starts an outbreak on the leading mode of F − V, so that it grows exponentially from its first day.</summary>
internal sealed class LeadingMode
{
    private readonly Squaring squaring;
    private readonly Stage seeding;

    /// <param name="state">Variables that begin at the infection-free state.</param>
    /// <param name="reported">The cases a day that the start is to give.</param>
    public LeadingMode(Computation computation, ModelGraph formulas, Node[] state, Node reported)
    {
        var (graph, model) = (formulas.Graph, formulas.Model);
        var linear = Linearisation.Of(formulas);
        int size = linear.States.Length;

        // Adding a large enough diagonal leaves the eigenvectors alone and no entry negative.
        var shift = 1.5 * graph.Sum(linear.V.Select((row, i) => row[i]));
        var power = NodeMatrix.Of(size, size, (i, j) => computation.Variable(linear.F[i][j] - linear.V[i][j] + (i == j ? shift : graph.Zero)));
        squaring = new Squaring(computation, power);

        Node[] free = formulas.InfectionFree(), mode = [.. state.Select(_ => graph.Zero)];
        foreach (var (index, row) in linear.States.Zip(power))
            mode[index] = graph.Sum(row);
        Node[] casesPerHead = graph.Substitute(Derivatives.Gradient(formulas.Slopes(state).Reported, state), state.Zip(free));
        var scale = reported / NodeMatrix.Dot(mode, casesPerHead);

        // The infected are taken from the rest of their own population, in proportion.
        seeding = computation.Stage();
        foreach (var (index, compartment) in model.States.Index())
        {
            Node Total(Node[] sizes) => graph.Sum(sizes.Where((_, other) => model.States[other].Population == compartment.Population));
            seeding.Set(state[index], free[index].IsZero ? scale * mode[index] : free[index] * (1 - scale * Total(mode) / Total(free)));
        }
    }

    public void AddTo(Schedule schedule)
    {
        squaring.AddTo(schedule);
        schedule.Add(seeding);
    }
}
