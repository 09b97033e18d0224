namespace Lotka.Compilation;

/// <summary>
/// A calculation written forward only: parameters, variables with first values, and stages that change the variables.
/// A <see cref="Schedule"/> says how often and in what order the stages run. <see cref="Executable"/> derives the rest.
/// </summary>
internal sealed class Computation
{
    public Graph Graph { get; } = new();

    public List<Node> Parameters { get; } = [];

    /// <summary>Each variable, with its invariant first value.</summary>
    public List<(Node Variable, Node First)> Variables { get; } = [];

    public List<Stage> Stages { get; } = [];

    /// <summary>The next element of the vector that a run is given.</summary>
    public Node Parameter()
    {
        Parameters.Add(Graph.Input(Dependence.Parameter));
        return Parameters[^1];
    }

    public Node Variable(Node first)
    {
        Variables.Add((Graph.Input(Dependence.State), first.IsInvariant
            ? first
            : throw new ArgumentException("A first value must be invariant.", nameof(first))));
        return Variables[^1].Variable;
    }

    public Stage Stage()
    {
        Stages.Add(new Stage(Graph, Stages.Count));
        return Stages[^1];
    }
}

/// <summary>A loop body. Its formulas read the variables as they were when the iteration began.</summary>
internal sealed class Stage(Graph graph, int index)
{
    public int Index => index;

    public List<Node> Columns { get; } = [];

    public Node? Streamed { get; private set; }

    public List<(Node Variable, Node Value)> Updates { get; } = [];

    public List<Node> Outputs { get; } = [];

    /// <summary>The next column of the data that the schedule gives each iteration.</summary>
    public Node Column()
    {
        Columns.Add(graph.Input(Dependence.Data));
        return Columns[^1];
    }

    /// <summary>
    /// An element of the run's vector, a new one at each iteration. These follow the computation's parameters,
    /// stage by stage.
    /// </summary>
    public Node Stream() => Streamed ??= graph.Input(Dependence.State);

    public void Set(Node variable, Node value) => Updates.Add((variable, value));

    public void Set(IEnumerable<Node> variables, IEnumerable<Node> values) => Updates.AddRange(variables.Zip(values));

    /// <summary>Keeps a value from every iteration, to be read after the run.</summary>
    public Output Output(Node value)
    {
        Outputs.Add(value);
        return new Output(Index, Outputs.Count - 1);
    }
}

/// <summary>Names a value that a stage keeps at each iteration.</summary>
internal sealed record Output(int Stage, int Column);
