using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Data;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Models.Language;
using Lotka.Results;

namespace Lotka.Interventions;

/// <summary>
/// A problem in which each intervention's coverage is one more unknown. A plan is those coverages. So one piece of code
/// solves every scenario, and the baseline is the plan of zeros.
/// </summary>
internal sealed class CoverageProblem
{
    /// <summary>A compartment that counts the hosts' new infections. No name in a model's file can have a #.</summary>
    public const string Tally = "infections#";

    private readonly ScenarioFile file;
    private readonly Problem problem;
    private readonly ParameterLayout layout;
    private readonly Dictionary<string, double> fastest = [];

    public CoverageProblem(FittedModel baseline, ScenarioFile file)
    {
        (Baseline, this.file, layout) = (baseline, file, baseline.Layout);
        problem = baseline.Problem with
        {
            Model = baseline.Problem.Model.Edited(AddParts),
            Unknowns = [.. baseline.Problem.Unknowns, .. All.Select((_, index) => Unknown.Real(CoverageOf(index), 1))],
        };
        Usual = new ModelGraph(new Graph(), problem.ModelAt(Vector(baseline.Draws[0], Plan([]))));
    }

    public FittedModel Baseline { get; }

    public Calendar Calendar => file.Calendar;

    public IReadOnlyList<Intervention> All => file.Interventions;

    /// <summary>The model at the first draw, with no intervention.</summary>
    public ModelGraph Usual { get; }

    public double[] Plan(IEnumerable<Deployment> deployments) =>
        [.. All.Select(intervention =>
            deployments.FirstOrDefault(deployment => deployment.Intervention == intervention)?.Coverage ?? 0)];

    public double[] Vector(double[] draw, double[] plan) => layout.WithUnknowns(draw, plan);

    /// <summary>
    /// The problem with each intervention in force on some days. No step may straddle the edge of one of them.
    /// </summary>
    public Problem Acting(IReadOnlyList<Period[]> days)
    {
        Node Coverage(ModelGraph formulas, int index) =>
            days[index].Aggregate(formulas.Graph.Zero, (otherwise, round) => Node.IfLess(formulas.Time,
                formulas.Graph.Constant(Calendar.Day(round.Start)), otherwise, Node.IfLess(formulas.Time,
                    formulas.Graph.Constant(Calendar.Day(round.Next)), formulas[CoverageOf(index)], otherwise)));
        return problem with
        {
            Intervention = formulas => Apply(formulas, index => Coverage(formulas, index)),
            CovariateShift = (name, formulas) =>
                formulas.Graph.Sum(All.Index().Where(entry => entry.Item.Covariates.Contains(name))
                    .Select(entry => entry.Item.Rule.Settings[Intervention.Degrees] * Coverage(formulas, entry.Index))),
        };
    }

    /// <summary>The highest rate of leaving a compartment under a plan.</summary>
    public double FastestRate(double[] plan)
    {
        string key = string.Join(' ', plan.Select(Wording.Exact));
        if (fastest.TryGetValue(key, out double known))
            return known;
        var changed = Apply(Usual, index => Usual.Graph.Constant(plan[index]));
        foreach (var (intervention, coverage) in All.Zip(plan).Where(pair => pair.Second > 0).Reverse())
            Check(changed, intervention, coverage);
        return fastest[key] = new Linearisation(changed, Usual.InfectionFree()).ExitRates.Max(rate => rate.Value);
    }

    private static string CoverageOf(int index) => $"coverage#{index}";

    private static string RateOf(int index, int move) => $"rate#{index}#{move}";

    private static void Check(ModelGraph changed, Intervention intervention, double coverage)
    {
        var (model, rule) = (changed.Model, intervention.Rule);
        var names = rule.Changes.Select(change => new Reference(change.Name, change.Place));
        foreach (var (name, node) in names.Zip(changed.Evaluate(names, changed.InfectionFree())))
        {
            bool isSigned = intervention.Kind == InterventionKind.Warming || model.Parameters.Any(parameter =>
                parameter.Name == name.Name && parameter.Role == ParameterRole.Covariate);
            if (!double.IsFinite(node.Value) || (node.Value < 0 && !isSigned))
            {
                throw intervention.Error($"at a coverage of {Wording.Exact(coverage)}, this makes {name.Name} "
                    + $"{(node.Value < 0 ? $"negative ({Wording.Number(node.Value)})" : "infinite or undefined")}. "
                    + "Give a milder change.");
            }
        }
    }

    // Warming comes first, so that the others change the rates of the warmer climate.
    private ModelGraph Apply(ModelGraph formulas, Func<int, Node> coverage) =>
        All.Index().OrderBy(entry => entry.Item.Kind != InterventionKind.Warming).Aggregate(formulas,
            (changed, entry) => entry.Item.Apply(changed, coverage(entry.Index), move => RateOf(entry.Index, move)));

    // The flows go first, since that of imported cases must stay last.
    private void AddParts(ModelDraft draft)
    {
        var place = draft.States.GetAt(0).Value.Place;
        Operation Times(Expression factor, Expression formula) => new(Operator.Multiply, factor, formula);
        Flow[] infections = [.. draft.Flows.Where(flow => flow.IsInfection)];
        var scale = draft.Populations[draft.States[infections[0].To!.Name].Population].Scale ?? new Literal(1);
        draft.Populations["tally#"] = new Population("tally#", null, place);
        draft.States[Tally] = new State(Tally, "tally#", null, place);
        draft.Flows.Insert(0, new Flow(null, new Reference(Tally, place),
            Times(scale, Expression.Sum([.. infections.Select(flow => flow.Rate)])), place));
        foreach (var (index, intervention) in All.Index())
        {
            draft.Parameters[CoverageOf(index)] = new Parameter(CoverageOf(index), 0, place);
            foreach (var (part, move) in intervention.Rule.Moves.Index())
            {
                draft.Parameters[RateOf(index, part)] = new Parameter(RateOf(index, part), 0, place);
                draft.Flows.Insert(0,
                    move with { Rate = Times(new Reference(RateOf(index, part), place), move.From!) });
            }
        }
    }
}
