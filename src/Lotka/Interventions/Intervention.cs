using Lotka.Compilation;
using Lotka.Data;
using Lotka.Models;

namespace Lotka.Interventions;

internal enum InterventionKind
{
    /// <summary>One that the model's file defines.</summary>
    Named,

    /// <summary>A change of parameters that the scenario itself spells out.</summary>
    Change,

    Warming,
}

/// <summary>
/// What an intervention does, and on which days. Scenarios that differ only in its coverage share one.
/// </summary>
/// <param name="Rule">With the scenario's own settings in place of the defaults.</param>
/// <param name="Error">Makes a message at its place in the file.</param>
internal sealed record Intervention(InterventionKind Kind, InterventionRule Rule, Period[] Rounds,
    Func<string, InputException> Error)
{
    /// <summary>The setting of warming.</summary>
    public const string Degrees = "degrees";

    // No name in a model's file can have a #.
    private const string CoverageName = "coverage#";

    // A round that moved everyone would need an infinite rate.
    private const double MostMoved = 0.999;

    /// <summary>Such as "bed nets", or for a change "mu × 2".</summary>
    public string Name => Kind == InterventionKind.Change ? Rule.Name : Rule.Name.Replace('_', ' ');

    /// <summary>
    /// For warming: the fit's covariates that rise, so that their estimated effects on transmission act too.
    /// </summary>
    public string[] Covariates { get; init; } = [];

    /// <summary>Whether it acts for a year or more without a break.</summary>
    public bool IsLasting => Rounds[0].Days >= 365;

    public bool ActsAs(Intervention other) => Rule.Name == other.Rule.Name && Covariates.SequenceEqual(other.Covariates)
        && Rule.Settings.SequenceEqual(other.Rule.Settings) && Rounds.SequenceEqual(other.Rounds);

    /// <summary>Whether it is a later stage of another: it changes the same things, once that has ended.</summary>
    public bool Follows(Intervention earlier) => Rounds[0].Start > earlier.Rounds[^1].End && Kind == earlier.Kind
        && (Kind == InterventionKind.Change
            ? Rule.Changes.Select(change => change.Name)
                .SequenceEqual(earlier.Rule.Changes.Select(change => change.Name))
            : Rule.Name == earlier.Rule.Name);

    /// <summary>
    /// Its days around a year, if it were kept up: all of them if it is lasting, or else its first
    /// year's in every year.
    /// </summary>
    public Period[] KeptUp(Period year) => IsLasting ? [new Period(DateOnly.MinValue, year.End)] :
    [
        .. from round in Rounds.TakeWhile(round => round.Start < Rounds[0].Start.AddYears(1))
           from years in Enumerable.Range(year.Start.Year - round.Start.Year - 2, 4)
           select new Period(round.Start.AddYears(years), round.End.AddYears(years)),
    ];

    /// <summary>The model under this intervention. At a coverage of zero it is exactly as it was.</summary>
    /// <param name="moveRate">The parameter that holds the rate of each of the rule's moves.</param>
    public ModelGraph Apply(ModelGraph formulas, Node coverage, Func<int, string> moveRate)
    {
        var (graph, covered) = (formulas.Graph, formulas.With(CoverageName, coverage));
        var known = Rule.Settings.ToDictionary(pair => pair.Key, Expression (pair) => new Literal(pair.Value));
        known[InterventionRule.Coverage] = new Reference(CoverageName, formulas.Model.States[0].Place);
        Node Value(Expression formula) => covered.Evaluate([formula.Replacing(known)])[0];
        Node IfActive(Node value, Node otherwise) => Node.IfLess(graph.Zero, coverage, value, otherwise);

        var changed = formulas;
        foreach (var change in Rule.Changes)
        {
            changed = formulas.Model.Parameters.Any(parameter => parameter.Name == change.Name)
                ? changed.With(change.Name, IfActive(Value(change.Value), formulas[change.Name]))
                : changed.Scaled(change.Name, IfActive(Value(Factor(change)), graph.One));
        }

        // The rate at which the share has moved by the round's end.
        return changed.With(Rule.Moves.Select((move, index) => (moveRate(index),
            IfActive(-(1 - Value(move.Rate).Min(graph.Constant(MostMoved))).Log() / Rounds[0].Days, graph.Zero))));
    }

    /// <summary>What a change multiplies its name by.</summary>
    public static Expression Factor(Definition change) =>
        change.Value is Operation { Operator: Operator.Multiply, Operands: [Reference first, var factor] }
            && first.Name == change.Name
            ? factor
            : new Operation(Operator.Divide, change.Value, new Reference(change.Name, change.Place));
}

/// <summary>An intervention at a coverage.</summary>
/// <param name="IsAdjustable">Whether the coverage that would bring R0 under 1 is sought for it.</param>
/// <param name="FullCost">The cost of all its rounds at a coverage of 1.</param>
internal sealed record Deployment(Intervention Intervention, double Coverage, bool IsAdjustable, double? FullCost)
{
    /// <summary>The most that the best mix may give it.</summary>
    public double MostCoverage { get; init; } = 1;

    public double? Cost => FullCost * Coverage;

    /// <summary>Such as "bed nets 80%".</summary>
    public override string ToString() => Intervention.Kind switch
    {
        InterventionKind.Warming => $"warming by {Wording.Exact(Intervention.Rule.Settings[Intervention.Degrees])} °C",
        InterventionKind.Change when Coverage == 1 => Intervention.Name,
        _ => $"{Intervention.Name} {ScenarioText.Percent(Coverage)}",
    };
}

internal sealed record Scenario(string Name, IReadOnlyList<Deployment> Deployments);

/// <summary>Money, and the interventions that it may be spread over.</summary>
internal sealed record Budget(double Total, IReadOnlyList<Deployment> Options, bool AvertsInfections)
{
    public string Goal => AvertsInfections ? "infections" : "cases";
}
