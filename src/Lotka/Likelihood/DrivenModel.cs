using Lotka.Analysis;
using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>A problem's model and transmission curve, in a new computation whose vector is a draw.</summary>
internal sealed class DrivenModel
{
    private readonly Dictionary<string, Node> values = [];
    private readonly TransmissionScale scale;
    private readonly Func<ModelGraph, ModelGraph> intervention;

    /// <param name="extraParameters">How many more parameters follow the unknowns in the vector.</param>
    public DrivenModel(Problem problem, int extraParameters = 0)
    {
        var formulas = new ModelGraph(Graph, problem.Model);
        LogPrior = Graph.Zero;
        foreach (var unknown in problem.Unknowns)
        {
            var coordinate = Computation.Parameter();
            LogPrior += unknown.LogPrior(coordinate);
            values[unknown.Name] = unknown.Value(coordinate);
            if (problem.Model.Parameters.Any(parameter => parameter.Name == unknown.Name))
                formulas = formulas.With(unknown.Name, values[unknown.Name]);
        }
        foreach (var (name, value) in problem.Held)
            values[name] = Graph.Constant(value);
        Extra = [.. Enumerable.Range(0, extraParameters).Select(_ => Computation.Parameter())];
        intervention = problem.Intervention ?? (unchanged => unchanged);
        scale = new TransmissionScale(formulas);
        Curve = new TransmissionCurve(Computation, problem.Seasonal, name => values[name]);
    }

    public Computation Computation { get; } = new();

    public Graph Graph => Computation.Graph;

    /// <summary>The log prior of the unknowns, without that of the knots.</summary>
    public Node LogPrior { get; }

    public Node[] Extra { get; }

    public TransmissionCurve Curve { get; }

    /// <summary>The model as it is at t = 0.</summary>
    public ModelGraph AtStart => scale.At(Curve.First);

    public Node this[string unknown] => values[unknown];

    /// <summary>Makes a stage a step of the solver: its length, and the model as it is at its middle.</summary>
    public (Node Length, ModelGraph Formulas) During(Stage stage)
    {
        var (length, time, rho) = Curve.AddTo(stage);
        var baseline = scale.At(rho).At(time);
        return (length, intervention(baseline).RecruitingAs(baseline));
    }
}
