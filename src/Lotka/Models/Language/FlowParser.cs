namespace Lotka.Models.Language;

/// <summary>
/// Reads a flow. One that runs off an index's end, or leads from a compartment to itself, is left out.
/// </summary>
internal sealed class FlowParser(Tokens tokens, Indices indices, ModelDraft draft)
{
    public const string Example = "S -> E : beta * V_I / N * S [infection]";

    public void Parse()
    {
        var place = tokens.Next.Place;
        bool removes = Opens("remove"), adds = !removes && Opens("also");
        var sources = Sources();
        var target = tokens.Next.Kind == TokenKind.Name ? indices.Name(tokens, "a compartment", Example) : null;
        if (sources is [null] && target is null)
            throw place.Error("this flow has neither end. A birth names its compartment: -> S : d * N");
        var flow = removes ? null : Rest(new Flow(null, target, new Literal(0), place), sources);
        foreach (var source in sources.Where(source => indices.OffTheEnd is null && source?.Name != target?.Name))
        {
            if (flow is null)
                draft.Remove(source, target, place);
            else
                draft.Add(flow(source), adds);
        }
    }

    // A word that opens the line, unless it is a compartment's name.
    private bool Opens(string word) =>
        (tokens[1].Kind == TokenKind.Name || (tokens[1].Text == "->" && !draft.States.ContainsKey(word)))
        && tokens.Skip(word);

    private List<Reference?> Sources()
    {
        if (tokens.Skip("->"))
            return [null];
        List<Reference?> sources = [.. indices.Names(tokens, "a compartment", Example)];
        tokens.Expect("->", Example);
        return sources;
    }

    private Func<Reference?, Flow> Rest(Flow flow, List<Reference?> sources)
    {
        tokens.Expect(":", Example);
        bool isDelay = !draft.Declares("after") && tokens.Skip("after");
        var rate = new ExpressionParser(tokens, indices).Sum();
        bool each = !isDelay && tokens.Skip("each");
        var marks = Annotations.Parse(tokens, Annotations.OfFlows);
        if (sources is [null] && (each || isDelay))
            throw flow.Place.Error("a birth has no source, so it takes neither `each` nor `after`: -> S : d * N");
        if (sources.Count > 1 && !each && !isDelay)
            throw flow.Place.Error(
                "a flow from several compartments needs a rate per individual, marked `each`: S, E, I -> : d each");
        flow = flow with
        {
            IsInfection = marks.TryGetValue("infection", out string? group),
            Group = marks.ContainsKey("infection") ? group ?? flow.To?.Name : null,
            IsReported = marks.ContainsKey("reported"),
            IsDeath = marks.ContainsKey("death"),
            IsDelay = isDelay,
        };
        return source =>
            flow with { From = source, Rate = each ? new Operation(Operator.Multiply, rate, source!) : rate };
    }
}
