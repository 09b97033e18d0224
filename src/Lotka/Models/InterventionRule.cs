namespace Lotka.Models;

/// <summary>What a named intervention does to a model, as its <c>intervention</c> lines say.</summary>
internal sealed record InterventionRule(string Name)
{
    /// <summary>In these lines alone: the share that the intervention reaches, from 0 to 1.</summary>
    public const string Coverage = "coverage";

    /// <summary>
    /// Numbers that the formulas use, such as an efficacy, with the defaults that a scenario may override.
    /// </summary>
    public OrderedDictionary<string, double> Settings { get; init; } = [];

    /// <summary>
    /// New values of parameters or <c>let</c> names, all computed from the values before this intervention.
    /// </summary>
    public List<Definition> Changes { get; init; } = [];

    /// <summary>
    /// Flows whose <see cref="Flow.Rate"/> is instead the share of the source that moves in one round.
    /// </summary>
    public List<Flow> Moves { get; init; } = [];

    public IEnumerable<Expression> Formulas =>
        Changes.Select(change => change.Value).Concat(Moves.Select(move => move.Rate));
}
