using Lotka.Models;

namespace Lotka.Compilation;

/// <summary>How fast each compartment changes, and the reported cases a day.</summary>
internal sealed record Slopes(Node[] States, Node Reported)
{
    public Node[] All => [.. States, Reported];
}

/// <summary>A model's formulas as nodes. A parameter is a constant unless <see cref="With"/> gives it a node.</summary>
internal sealed class ModelGraph
{
    private readonly Dictionary<string, Node> parameters;

    public ModelGraph(Graph graph, Model model)
        : this(graph, model, model.Parameters.ToDictionary(parameter => parameter.Name, parameter => graph.Constant(parameter.Value)))
    {
    }

    private ModelGraph(Graph graph, Model model, Dictionary<string, Node> parameters) => (Graph, Model, this.parameters) = (graph, model, parameters);

    public Graph Graph { get; }

    public Model Model { get; }

    public Node this[string parameter] => parameters[parameter];

    public ModelGraph With(string parameter, Node value) => new(Graph, Model, new Dictionary<string, Node>(parameters) { [parameter] = value });

    /// <summary>The state that the model's file declares to be free of infection.</summary>
    public Node[] InfectionFree()
    {
        var scope = Scope([.. Model.States.Select(_ => Graph.Zero)]);
        return [.. Model.States.Select(state => state.InfectionFree is null ? Graph.Zero : Lower(state.InfectionFree, scope))];
    }

    /// <summary>The state after the model's <c>start</c> lines, given the cases a day early in a series.</summary>
    public Node[] Start(double firstMonth, double firstYear)
    {
        Node[] state = InfectionFree();
        foreach (var line in Model.Start)
        {
            var scope = Scope(state);
            scope.TryAdd(Model.FirstMonth, Graph.Constant(firstMonth));
            scope.TryAdd(Model.FirstYear, Graph.Constant(firstYear));
            state[Model.IndexOfState(line.Name)] = Lower(line.Value, scope);
        }
        return state;
    }

    /// <summary>The rate of each of the model's flows.</summary>
    public Node[] Rates(IReadOnlyList<Node> state)
    {
        var scope = Scope(state);
        return [.. Model.Flows.Select(flow => Lower(flow.Rate, scope))];
    }

    public Slopes Slopes(IReadOnlyList<Node> state)
    {
        // Terms are collected over stand-ins, so that the formulas that make up the state are not multiplied out.
        Node[] standIns = Graph.Inputs(Dependence.State, state.Count), rates = Rates(standIns);
        Node[] sums = [.. Enumerable.Repeat(Graph.Zero, state.Count + 1)];
        foreach (var (flow, rate) in Model.Flows.Zip(rates))
        {
            if (flow.From is not null)
                sums[Model.IndexOfState(flow.From.Name)] -= rate;
            if (flow.To is not null)
                sums[Model.IndexOfState(flow.To.Name)] += rate;
            if (flow.IsReported)
                sums[^1] += rate;
        }
        Node[] slopes = Graph.Substitute(LikeTerms.Collect(sums), standIns.Zip(state));
        return new Slopes(slopes[..^1], slopes[^1]);
    }

    private Dictionary<string, Node> Scope(IReadOnlyList<Node> state)
    {
        var scope = new Dictionary<string, Node>(parameters);
        for (int index = 0; index < state.Count; index++)
            scope[Model.States[index].Name] = state[index];
        foreach (var definition in Model.Definitions)
            scope[definition.Name] = Lower(definition.Value, scope);
        return scope;
    }

    private Node Lower(Expression expression, Dictionary<string, Node> scope)
    {
        if (expression is not Operation operation)
            return expression is Reference reference ? scope[reference.Name] : Graph.Constant(((Literal)expression).Value);
        Node x = Lower(operation.Operands[0], scope), y = operation.Operands.Count > 1 ? Lower(operation.Operands[1], scope) : x;
        return operation.Operator switch
        {
            Operator.Add => x + y,
            Operator.Subtract => x - y,
            Operator.Multiply => x * y,
            Operator.Divide => x / y,
            Operator.Power => x.Power(y),
            Operator.Negate => -x,
            Operator.Exp => x.Exp(),
            Operator.Log => x.Log(),
            Operator.Sqrt => x.Sqrt(),
            Operator.Min => x.Min(y),
            _ => x.Max(y),
        };
    }
}
