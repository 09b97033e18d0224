using Lotka.Analysis;
using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>A problem's model and transmission curve, in a new computation whose vector is a draw.</summary>
internal sealed class DrivenModel
{
    private readonly Dictionary<string, Node> values = [];
    private readonly TransmissionScale scale;

    /// <param name="extraParameters">How many more parameters follow the unknowns in the vector.</param>
    public DrivenModel(Problem problem, int extraParameters = 0)
    {
        Problem = problem;
        var formulas = new ModelGraph(Graph, problem.Model);
        Priors = new UnknownPriors(Graph, problem);
        foreach (var unknown in problem.Unknowns)
        {
            var coordinate = Computation.Parameter();
            Priors.Add(unknown, coordinate);
            values[unknown.Name] = unknown.Value(coordinate);
            if (problem.Model.Parameters.Any(parameter => parameter.Name == unknown.Name))
                formulas = formulas.With(unknown.Name, values[unknown.Name]);
        }
        foreach (var (name, value) in problem.Held)
            values[name] = Graph.Constant(value);
        Extra = [.. Enumerable.Range(0, extraParameters).Select(_ => Computation.Parameter())];
        scale = new TransmissionScale(formulas);
        Curve = new TransmissionCurve(Computation, problem, name => values[name]);
    }

    public Problem Problem { get; }

    public Computation Computation { get; } = new();

    public Graph Graph => Computation.Graph;

    public UnknownPriors Priors { get; }

    public Node[] Extra { get; }

    public TransmissionCurve Curve { get; }

    /// <summary>The model as it is at t = 0.</summary>
    public ModelGraph AtStart => scale.At(Curve.First);

    /// <summary>
    /// The individuals in a unit of each compartment. Where that depends on transmission, it is taken at a0.
    /// </summary>
    public Node[] Scales => field ??= scale.At(this[Unknowns.Level]).Scales();

    /// <summary>The reporting fraction over the one that the problem's data were corrected by.</summary>
    public Node Reporting => Problem.Surveillance is { UnsureFraction: { } unknown, Fraction: var usual }
        ? this[unknown.Name] / usual
        : Graph.One;

    public Node this[string unknown] => values[unknown];

    /// <summary>Makes a stage a step of the solver: its length, and the model as it is at its middle.</summary>
    public (Node Length, ModelGraph Formulas) During(Stage stage)
    {
        var (length, time, rho) = Curve.AddTo(stage);
        if (Problem.CovariateShift is { } shift)
        {
            rho += Graph.Sum(Problem.Climate.Terms.Select(term =>
                this[term.Covariate.Effect(term.Lag).Name] / term.Covariate.Deviation
                    * shift(term.Covariate.Name, AtStart.At(time - term.Lag * TransmissionCurve.Year / 12))));
        }
        var baseline = scale.At(rho).At(time);
        var changed = Problem.Climate.InRates.Aggregate(baseline, (formulas, covariate) =>
            formulas.With(covariate.Name, Curve.Column(stage, step => covariate.Value(Problem.DateOf(step.Middle)))));
        if (Problem.Surveillance.HasImports)
        {
            changed = changed.With(Imports.Rate,
                Curve.Column(stage, ImportsDuring) / (Reporting * Imports.Yield(AtStart)));
        }
        return (length, (Problem.Intervention?.Invoke(changed) ?? changed).RecruitingAs(baseline));
    }

    private double ImportsDuring(Step step) =>
        Problem.Surveillance.Imports(Problem.Series.PeriodAt(Problem.DateOf(step.Middle)));
}
