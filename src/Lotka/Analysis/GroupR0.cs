using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>The part that one strain or host group plays in R0. A value is infinite when infection never ends.</summary>
/// <param name="Alone">R0 if only this group could be infected.</param>
/// <param name="Protected">R0 if this group could not be infected.</param>
internal sealed record GroupR0(string Name, double Alone, double Protected)
{
    /// <summary>One for each label that the infection flows have.</summary>
    public static GroupR0[] Of(ModelAnalysis analysis)
    {
        if (analysis is not { Linear: { } linear, Relation: var relation, Model: var model })
            return [];
        var infections = linear.Terms.Where(term => term.Flow.IsInfection)
            .Select(term => (Term: term, Row: Array.IndexOf(linear.States, model.IndexOfState(term.Flow.To!.Name))))
            .Where(entry => entry.Row >= 0).ToArray();

        double R0(Func<string?, bool> counts)
        {
            var f = new Matrix(linear.States.Length);
            foreach (var (term, row) in infections.Where(entry => counts(entry.Term.Flow.Group)))
                f[row, term.Column] += term.Slope.Value;
            int[] entries = Array.FindAll(linear.Entries, row => f.Row(row).ContainsAnyExcept(0));
            return new NextGeneration(f, relation.V, entries, relation.Waits, model.IsDiscrete).R0;
        }

        var names = model.Flows.Select(flow => flow.Group).OfType<string>().Distinct();
        return [.. names.Select(name => new GroupR0(name, R0(group => group == name), R0(group => group != name)))];
    }
}
