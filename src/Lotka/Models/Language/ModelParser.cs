using System.Globalization;

namespace Lotka.Models.Language;

/// <summary>
/// Reads the statements of a model and of those that it extends. <see cref="ModelChecks"/> then checks that
/// they fit together.
/// </summary>
/// <param name="sizes">Values that take the place of the defaults where a parameter ends an index.</param>
internal sealed class ModelParser(IReadOnlyDictionary<string, double> sizes)
{
    private const string PopulationExample = "population people: S = N, E, I, R";
    private static readonly string[] Keywords = ["parameter", "population", "let", "output", "index", "start",
        "initial", "at", "time", "source", InterventionParser.Keyword];

    private readonly ModelDraft draft = new();
    private readonly Indices indices = new();

    public static Model Build(IReadOnlyList<ModelText> texts, Dictionary<string, double> sizes,
        Action<ModelDraft>? edits = null)
    {
        // A model that extends another may change a size that the other's indices use.
        Dictionary<string, double> latest = [];
        foreach (var tokens in texts.SelectMany(text => text.Body))
        {
            var line = tokens.Fresh();
            if (line.Skip("parameter") && line.Take() is var name && line.Skip("=")
                && ExpressionParser.NumberOrNull(line) is { } value)
                latest[name.Text] = value;
        }
        foreach (var (name, value) in sizes)
            latest[name] = value;

        var parser = new ModelParser(latest);
        foreach (var text in texts)
        {
            foreach (var tokens in text.Body)
                parser.Statement(tokens.Fresh());
            parser.draft.NextModel();
        }
        return new Model(texts, parser.draft, edits);
    }

    /// <summary>Reads <c>A, B *= FORMULA</c>, or the same with = or +=, as each name's new value.</summary>
    public static List<Definition> Assignments(Tokens tokens, Indices indices, string what, string example)
    {
        var targets = indices.Names(tokens, what, example);
        Operator? change = tokens.Skip("*=") ? Operator.Multiply : tokens.Skip("+=") ? Operator.Add : tokens.Skip("=")
            ? null
            : throw tokens.Unexpected("=, += or *=", example);
        var value = new ExpressionParser(tokens, indices).Sum();
        return targets.ConvertAll(target =>
            new Definition(target.Name, change is { } op ? new Operation(op, target, value) : value, target.Place));
    }

    private Expression Formula(Tokens tokens) => new ExpressionParser(tokens, indices).Sum();

    private void Statement(Tokens tokens)
    {
        var first = tokens.Next;
        string keyword = tokens.IsFlow ? "->" : first.Kind == TokenKind.Name ? tokens.Take().Text : "";
        var free = keyword is "index" or "population" ? [] : indices.FreeIn(tokens, 0, tokens.Count);
        var parameters = new ParameterParser(tokens, indices, draft);
        Action read = keyword switch
        {
            "->" => new FlowParser(tokens, indices, draft).Parse,
            "parameter" => () => parameters.Parse(free),
            "population" => () => Population(tokens),
            "let" or "output" => () => Let(tokens, isOutput: keyword == "output"),
            "index" => () => Index(tokens),
            "start" => () => Start(tokens),
            "initial" => () => Lines(draft.Initial, "initial", first.Place).Add(Definition(tokens, "initial I = 1")),
            "at" => () => Event(tokens),
            InterventionParser.Keyword => new InterventionParser(tokens, indices, draft).Parse,
            "time" => () => draft.IsDiscrete = tokens.Skip("discrete") || (tokens.Skip("continuous") ? false
                : throw tokens.Unexpected("discrete or continuous", "time discrete")),
            "source" => () =>
                draft.Source = tokens.Quoted() ?? throw tokens.Unexpected("text in quotes", "source \"Ross (1911)\""),
            _ => throw first.Place.Error($"a line cannot start with {first}. "
                + $"{Wording.Suggest(first.Text, Keywords)} A flow needs an arrow: {FlowParser.Example}"),
        };
        indices.ForEach(tokens, [.. free], () =>
        {
            indices.OffTheEnd = null;
            read();
            if (!tokens.AtEnd)
                throw tokens.Next.Place.Error($"expected the end of the line but found {tokens.Next}. "
                    + "Is a sign such as * missing before it?");
            if (keyword != "->" && indices.OffTheEnd is { } place)
                throw place.Error("this subscript runs off the end of its index. "
                    + "Guard it, as in: if(i > 1, I[i - 1], 0)");
        });
    }

    private Definition Definition(Tokens tokens, string example)
    {
        var name = indices.Name(tokens, "a name", example);
        tokens.Expect("=", example);
        return new Definition(name.Name, Formula(tokens), name.Place);
    }

    private void Let(Tokens tokens, bool isOutput)
    {
        var definition = Definition(tokens, "let force = beta * V_I / N");
        draft.Add(definition);
        if (isOutput && !draft.Outputs.Contains(definition.Name))
            draft.Outputs.Add(definition.Name);
    }

    // A model's own start or initial lines take the place of all that it inherits.
    private List<Definition> Lines(List<Definition> lines, string keyword, Place place)
    {
        if (draft.IsFirst(keyword, place))
        {
            lines.Clear();
            draft.StartsBalanced &= lines != draft.Start;
        }
        return lines;
    }

    private void Start(Tokens tokens)
    {
        var lines = Lines(draft.Start, "start", tokens.Next.Place);
        if (tokens[tokens.Position + 1].Kind == TokenKind.End && tokens.Skip("balanced"))
            draft.StartsBalanced = true;
        else
            lines.Add(Definition(tokens, "start E = first_month / eps"));
    }

    private void Population(Tokens tokens)
    {
        var population = tokens.Name("the population's name", PopulationExample);
        draft.Add(new Population(population.Name, tokens.Skip("scale") ? Formula(tokens) : null, population.Place));
        tokens.Expect(":", PopulationExample);
        do
        {
            // Each compartment is repeated over the indices in its own subscript.
            int end = tokens.Position + 1;
            while (tokens[tokens.Position + 1].Text == "[" && end < tokens.Count && tokens[end].Text != "]")
                end++;
            indices.ForEach(tokens, [.. indices.FreeIn(tokens, tokens.Position + 1, end)], () =>
            {
                var state = indices.Name(tokens, "a compartment", PopulationExample);
                draft.Add(new State(state.Name, population.Name,
                    tokens.Skip("=") ? Formula(tokens) : null, state.Place));
            });
        }
        while (tokens.Skip(","));
    }

    private void Index(Tokens tokens)
    {
        const string Example = "index i, j in 1 .. 3, or: index g in child, adult";
        List<Reference> Names(string what) => tokens.List(() => tokens.Name(what, Example));
        var declared = Names("the index's name");
        tokens.Expect("in", Example);
        var place = tokens.Next.Place;
        string[] labels =
            tokens.Has("..") ? Range(tokens, Example) : [.. Names("a value's name").Select(label => label.Name)];
        if (labels.Distinct().Count() < labels.Length)
            throw place.Error("an index has the same value twice. Give each a name of its own.");
        foreach (var index in declared)
        {
            if (indices.Has(index.Name) || draft.Declares(index.Name))
                throw index.Place.Error($"{index.Name} is already declared. Choose another name for the index.");
            indices.Declare(index, labels);
        }
    }

    private string[] Range(Tokens tokens, string example)
    {
        var place = tokens.Next.Place;
        double first = new ExpressionParser(tokens, indices).Number();
        tokens.Expect("..", example);
        double last = tokens.Next.Kind == TokenKind.Name
            ? Size(tokens.Name("a parameter", example))
            : new ExpressionParser(tokens, indices).Number();
        return double.IsInteger(first) && double.IsInteger(last) && first is >= 0 and < 1e6 && last >= first
            && last - first < Indices.MostValues
            ? [.. Enumerable.Range((int)first, (int)(last - first) + 1)
                .Select(value => value.ToString(CultureInfo.InvariantCulture))]
            : throw place.Error($"an index cannot run from {Wording.Exact(first)} to {Wording.Exact(last)}. "
                + $"It takes 1 to {Indices.MostValues} whole values, none below zero.");
    }

    private double Size(Reference name)
    {
        var parameter = draft.Parameters.GetValueOrDefault(name.Name)
            ?? throw name.Place.Error($"{name.Name} is not a parameter declared above. "
                + $"{Wording.Suggest(name.Name, draft.Parameters.Keys)}");
        draft.Parameters[name.Name] = parameter with { Role = ParameterRole.Size };
        return sizes.GetValueOrDefault(name.Name, parameter.Value);
    }

    private void Event(Tokens tokens)
    {
        const string Example = "at 100: V_S, V_E, V_I *= 0.2";
        var (place, day) = (tokens.Next.Place, Formula(tokens));
        tokens.Expect(":", Example);
        draft.Events.Add(new TimedEvent(day, Assignments(tokens, indices, "a compartment", Example), place));
    }
}
