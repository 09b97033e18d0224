using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>How a group of infection flows stands to the others.</summary>
internal enum GroupKind
{
    /// <summary>It infects hosts of its own, or the flows do not tell.</summary>
    Group,

    /// <summary>It competes for the same hosts as another, and is spread by other compartments.</summary>
    Strain,

    /// <summary>
    /// It takes the same hosts as another and is spread by the same compartments, as a long and a short incubation are.
    /// </summary>
    Route,
}

/// <summary>
/// The part that one group of infection flows plays in R0. A value is infinite when infection never ends.
/// </summary>
/// <param name="Alone">R0 if there were no other group.</param>
/// <param name="Protected">R0 without this group.</param>
internal sealed record GroupR0(string Name, GroupKind Kind, double Alone, double Protected)
{
    /// <summary>One for each label that the infection flows have.</summary>
    public static GroupR0[] Of(ModelAnalysis analysis, Workers workers)
    {
        if (analysis is not { Linear: { } linear, Relation: var relation, Model: var model })
            return [];
        var rowOf = linear.States.Index().ToDictionary(entry => model.States[entry.Item].Name, entry => entry.Index);
        FlowSlope[] infections = Array.FindAll(linear.Terms, term =>
            term.Flow.IsInfection && rowOf.ContainsKey(term.Flow.To!.Name));

        double R0(Func<string?, bool> counts)
        {
            var f = new Matrix(linear.States.Length);
            foreach (var term in infections.Where(term => counts(term.Flow.Group)))
                f[rowOf[term.Flow.To!.Name], term.Column] += term.Slope.Value;
            int[] entries = Array.FindAll(linear.Entries, row => f.Row(row).ContainsAnyExcept(0));
            return new NextGeneration(f, relation.V, entries, relation.Waits, model.IsDiscrete).R0;
        }

        IGrouping<string, Flow>[] groups =
            [.. model.Flows.Where(flow => flow.Group is not null).GroupBy(flow => flow.Group!)];
        var kinds = Kinds(groups, linear);

        // A group that is named for its target is one row of the next-generation matrix, and there may be hundreds.
        var offspring = groups.Length > PerronRoot.Small && groups.All(flows => flows.All(IsUnnamed))
            ? relation.Offspring(0)
            : null;
        double[] minors = offspring is { Size: > 1 } ? PerronRoot.OfMinors(offspring, workers) : [];
        return [.. groups.Zip(kinds, (flows, kind) =>
            minors.Length > 0
                && Array.IndexOf(linear.Entries, rowOf.GetValueOrDefault(flows.Key, -1)) is >= 0 and var entry
                ? new GroupR0(flows.Key, kind, offspring![entry, entry], minors[entry])
                : new GroupR0(flows.Key, kind, R0(group => group == flows.Key), R0(group => group != flows.Key)))];
    }

    private static bool IsUnnamed(Flow flow) => flow.Group == flow.To!.Name;

    // Flows with no source may fill one pool of hosts or several, so they are strains only if the model names them.
    private static IEnumerable<GroupKind> Kinds(IGrouping<string, Flow>[] groups, Linearisation linear)
    {
        var spreaders = linear.Terms.ToLookup(term => term.Flow.Group, term => term.Column);
        var rivals = groups.SelectMany(flows => flows).ToLookup(flow => flow.From?.Name, flow => flow.Group);
        return groups.Select(flows =>
        {
            HashSet<int> own = [.. spreaders[flows.Key]];
            string?[] others = [.. flows.Where(flow => flow.From is not null || !IsUnnamed(flow))
                .SelectMany(flow => rivals[flow.From?.Name]).Distinct().Where(name => name != flows.Key)];
            bool hasSource = flows.All(flow => flow.From is not null);
            return others.Length == 0 || own.Count == 0 ? GroupKind.Group
                : hasSource && others.Any(name => own.SetEquals(spreaders[name])) ? GroupKind.Route
                : others.Any(name => own.Overlaps(spreaders[name])) ? GroupKind.Group
                : GroupKind.Strain;
        });
    }
}
