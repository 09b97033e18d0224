using Lotka.Compilation;

namespace Lotka.Analysis;

/// <summary>
/// Rare infection as individuals who move and infect independently. Its types are the linearisation's compartments.
/// </summary>
internal sealed class BranchingProcess
{
    private readonly bool discrete;
    private readonly Wait?[] waits;
    private readonly List<Event>[] moves, births;

    public BranchingProcess(ModelAnalysis analysis)
    {
        var (model, kept, free) = (analysis.Model, analysis.Linear!.States, analysis.InfectionFree!);
        double[] scales = Array.ConvertAll(new ModelGraph(new Graph(), model).Scales(), scale => scale.Value);
        discrete = model.IsDiscrete;
        waits = [.. kept.Select((_, type) => Array.Find(analysis.Relation.Waits, wait => wait.From == type))];
        (moves, births) =
            (Array.ConvertAll(kept, _ => new List<Event>()), Array.ConvertAll(kept, _ => new List<Event>()));
        double Individuals(int place) => place < 0 ? 0 : free[place] * scales[place];
        foreach (var (flow, type, slope) in analysis.Linear.Terms.Where(term => !term.Flow.IsDelay))
        {
            int from = model.IndexOf(flow.From) ?? -1, to = model.IndexOf(flow.To) ?? -1;
            int target = Array.IndexOf(kept, to);
            if (from == kept[type])
                moves[type].Add(new Event(target, slope.Value));
            else if (target >= 0)
                births[type].Add(new Event(target, slope.Value * scales[to] / scales[kept[type]],
                    from, Individuals(from)));
        }
    }

    /// <summary>
    /// Whether every rate is a number of zero or more, and no step moves more individuals than there are.
    /// </summary>
    public bool IsPossible =>
        moves.Concat(births).All(events => events.TrueForAll(happening => happening.Rate is >= 0 and < double.MaxValue))
        && !(discrete && moves.Any(events => events.Sum(move => move.Rate) > 1 + 1e-12));

    /// <summary>
    /// The chance that each type's line survives, given that chance for those that it becomes and infects.
    /// </summary>
    public double[] Survival(double[] p) =>
        [.. p.Select((_, type) => discrete ? AfterStep(type, p) : AfterStay(type, p))];

    // The rate of those events that start a surviving line.
    private static double Lasting(IEnumerable<Event> events, double[] p) =>
        events.Sum(happening => happening.Target < 0 ? 0 : happening.Rate * p[happening.Target]);

    // A move or a lasting birth decides the line, unless the wait ends first.
    private double AfterStay(int type, double[] p)
    {
        double born = Lasting(births[type], p), deciding = moves[type].Sum(move => move.Rate) + born;
        double decided = deciding > 0 ? (Lasting(moves[type], p) + born) / deciding : 0;
        if (waits[type] is not { } wait)
            return decided;
        double undecided = Math.Exp(-deciding * wait.Days);
        return (1 - undecided) * decided + undecided * (wait.To is { } to ? p[to] : 0);
    }

    // Infections in a step are binomial among those at risk, and Poisson when they have no source.
    private double AfterStep(int type, double[] p)
    {
        double dies = 1 - Lasting(moves[type], p) - (1 - moves[type].Sum(move => move.Rate)) * p[type];
        foreach (var source in births[type].GroupBy(birth => birth.Source))
        {
            double atRisk = source.First().AtRisk, born = Lasting(source, p);
            dies *= atRisk > 0 ? Math.Pow(Math.Max(0, 1 - born / atRisk), atRisk) : Math.Exp(-born);
        }
        return 1 - dies;
    }

    // The target is −1 off the path to transmission. A birth's source is a compartment of the model,
    // with AtRisk individuals.
    private sealed record Event(int Target, double Rate, int Source = -1, double AtRisk = 0);
}
