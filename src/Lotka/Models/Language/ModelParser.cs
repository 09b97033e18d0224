namespace Lotka.Models.Language;

/// <summary>Reads a model's statements. <see cref="ModelChecks"/> then checks that they fit together.</summary>
internal sealed class ModelParser(string text, string file)
{
    private const string ModelExample = "model my-model \"What it is\"";
    private const string FlowExample = "S -> E : beta * V_I / N * S [infection]";
    private const string PopulationExample = "population people: S = N, E, I, R";
    private static readonly string[] Keywords = ["parameter", "population", "let", "start"];

    private readonly List<Parameter> parameters = [];
    private readonly List<State> states = [];
    private readonly List<Definition> totals = [], lets = [], start = [];
    private readonly List<Flow> flows = [];

    public Model Parse()
    {
        (string Name, string Description)? heading = null;
        foreach (var tokens in Lexer.Statements(text, file))
        {
            if (heading is null)
                heading = Heading(tokens);
            else
                Statement(tokens);
            if (!tokens.AtEnd)
                throw tokens.Next.Place.Error($"expected the end of the line but found {tokens.Next}. Is a sign such as * missing before it?");
        }
        var (name, description) = heading ?? throw new InputException($"{file} is empty. A model starts with a line such as: {ModelExample}");
        return new Model(name, description, text)
        {
            Parameters = parameters,
            States = states,
            Definitions = [.. totals, .. lets],
            Flows = flows,
            Start = start,
        };
    }

    private static (string, string) Heading(Tokens tokens)
    {
        tokens.Expect("model", ModelExample);
        string name = tokens.Name("the model's name", ModelExample).Name;
        while (tokens.Skip("-"))
        {
            name += "-";
            while (tokens.Next.Kind is TokenKind.Name or TokenKind.Number)
                name += tokens.Take().Text;
        }
        return (name, tokens.Next.Kind == TokenKind.Text ? tokens.Take().Text : "");
    }

    private void Statement(Tokens tokens)
    {
        if (tokens.Has("->"))
            Flow(tokens);
        else if (tokens.Skip("parameter"))
            parameters.Add(ParameterParser.Parse(tokens));
        else if (tokens.Skip("population"))
            Population(tokens);
        else if (tokens.Skip("let"))
            lets.Add(Definition(tokens, "let force = beta * V_I / N"));
        else if (tokens.Skip("start"))
            start.Add(Definition(tokens, "start E = first_month / eps"));
        else
            throw tokens.Next.Place.Error($"a line cannot start with {tokens.Next}. {Wording.Suggest(tokens.Next.Text, Keywords)} A flow needs an arrow: {FlowExample}");
    }

    private static Definition Definition(Tokens tokens, string example)
    {
        var name = tokens.Name("a name", example);
        tokens.Expect("=", example);
        return new Definition(name.Name, new ExpressionParser(tokens).Sum(), name.Place);
    }

    private void Population(Tokens tokens)
    {
        var population = tokens.Name("the population's name", PopulationExample);
        tokens.Expect(":", PopulationExample);
        Expression? total = null;
        do
        {
            var state = tokens.Name("a compartment", PopulationExample);
            states.Add(new State(state.Name, population.Name, tokens.Skip("=") ? new ExpressionParser(tokens).Sum() : null, state.Place));
            total = total is null ? state : new Operation(Operator.Add, total, state);
        }
        while (tokens.Skip(","));
        totals.Add(new Definition(population.Name, total, population.Place));
    }

    private void Flow(Tokens tokens)
    {
        var place = tokens.Next.Place;
        List<Reference> sources = [];
        if (!tokens.Skip("->"))
        {
            do
                sources.Add(tokens.Name("a compartment", FlowExample));
            while (tokens.Skip(","));
            tokens.Expect("->", FlowExample);
        }
        var target = tokens.Next.Kind == TokenKind.Name ? tokens.Name("a compartment", FlowExample) : null;
        tokens.Expect(":", FlowExample);
        var rate = new ExpressionParser(tokens).Sum();
        bool each = tokens.Skip("each");
        var marks = Marks.Parse(tokens, "infection", "reported");

        if (sources.Count == 0 && (each || target is null))
            throw place.Error("this flow starts nowhere. A birth names its compartment and has no `each`: -> S : d * N");
        if (sources.Count > 1 && !each)
            throw place.Error("a flow from several compartments needs a rate per individual, marked `each`: S, E, I -> : d each");
        var flow = new Flow(null, target, rate, place) { IsInfection = marks.Contains("infection"), IsReported = marks.Contains("reported") };
        flows.AddRange(sources.Count == 0
            ? [flow]
            : sources.Select(source => flow with { From = source, Rate = each ? new Operation(Operator.Multiply, rate, source) : rate }));
    }
}
