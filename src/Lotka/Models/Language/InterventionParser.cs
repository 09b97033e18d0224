namespace Lotka.Models.Language;

/// <summary>
/// Reads an <c>intervention</c> line: a name, any settings, and one effect. Lines of one name add up.
/// </summary>
internal sealed class InterventionParser(Tokens tokens, Indices indices, ModelDraft draft)
{
    public const string Keyword = "intervention";
    private const string Example = "intervention bed_nets(efficacy = 0.5): beta *= 1 - efficacy * coverage";

    /// <summary>A compartment may have the keyword as its name, but in a flow no other name follows it.</summary>
    public static bool Opens(Tokens tokens) =>
        tokens[0] is { Kind: TokenKind.Name, Text: Keyword } && tokens[1].Kind == TokenKind.Name;

    public void Parse()
    {
        var name = tokens.Name("the intervention's name", Example);

        // A model's own lines take the place of all that it inherits under that name.
        if (draft.IsFirst($"{Keyword} {name.Name}", name.Place))
            draft.Interventions[name.Name] = new InterventionRule(name.Name);
        var rule = draft.Interventions[name.Name];
        if (tokens.Skip("("))
            Settings(rule);
        tokens.Expect(":", Example);
        if (tokens.Has("->"))
            Moves(rule);
        else
            Changes(rule);
    }

    private void Settings(InterventionRule rule)
    {
        do
        {
            var setting = tokens.Name("a setting's name", Example);
            if (setting.Name == InterventionRule.Coverage)
                throw setting.Place.Error("coverage is given by each scenario. Leave it out of the brackets.");
            tokens.Expect("=", Example);
            rule.Settings[setting.Name] = new ExpressionParser(tokens, indices).Number();
        }
        while (tokens.Skip(","));
        tokens.Expect(")", Example);
    }

    private void Changes(InterventionRule rule)
    {
        foreach (var change in ModelParser.Assignments(tokens, indices, "a parameter", Example))
        {
            // A line is read again for each value of its indices.
            if (rule.Changes.Find(other => other.Name == change.Name) is not { } earlier)
                rule.Changes.Add(change);
            else if (earlier.Place != change.Place)
                throw change.Place.Error($"{rule.Name} already changes {change.Name} on line {earlier.Place.Line}. "
                    + "Write one formula.");
        }
    }

    private void Moves(InterventionRule rule)
    {
        const string Usage = "intervention mass_treatment(efficacy = 0.95): E, I -> R : efficacy * coverage";
        var sources = indices.Names(tokens, "a compartment", Usage);
        tokens.Expect("->", Usage);
        var target = tokens.Next.Kind == TokenKind.Name ? indices.Name(tokens, "a compartment", Usage) : null;
        tokens.Expect(":", Usage);
        var share = new ExpressionParser(tokens, indices).Sum();
        rule.Moves.AddRange(
            [.. sources.Where(source => !rule.Moves.Exists(move => move.From == source && move.To == target))
                .Select(source => new Flow(source, target, share, source.Place))]);
    }
}
