namespace Lotka.Models.Language;

/// <summary>Reads a parameter: its value, then a range, a prior, a description and a mark, in any order.</summary>
internal sealed class ParameterParser(Tokens tokens, Indices indices, ModelDraft draft)
{
    private const string Example = "parameter r = 0.02 range 0.005 .. 0.1 prior lognormal(0.02, 0.75) \"what it is\"";

    // A list is read once, whatever the number of members.
    private (Dictionary<string, double> Values, int End)? list;

    /// <summary>What a line leaves out stays as the model that this one extends has it.</summary>
    /// <param name="free">The statement's indices, which are the list's levels.</param>
    public void Parse(List<string> free)
    {
        var name = indices.Name(tokens, "the parameter's name", Example);
        tokens.Expect("=", Example);
        var place = tokens.Next.Place;
        double value = tokens.Next.Text == "[" ? Listed(free) : Number();

        var inherited = draft.Parameters.GetValueOrDefault(name.Name);
        var parameter = inherited is null
            ? new Parameter(name.Name, value, name.Place)
            : inherited with { Value = value, Place = name.Place };
        HashSet<string> seen = [];
        while (!tokens.AtEnd)
        {
            parameter = (tokens.Next.Kind == TokenKind.Text ? "description" : tokens.Next.Text) switch
            {
                "description" when seen.Add("description") => parameter with { Description = tokens.Take().Text },
                "range" when seen.Add(tokens.Take().Text) => parameter with { Range = Range() },
                "prior" when seen.Add(tokens.Take().Text) => parameter with { Prior = Prior() },
                "[" when seen.Add("mark") => parameter with { Role = Role() },
                _ => throw tokens.Unexpected("a range, a prior, a description or a mark, each at most once,", Example),
            };
        }
        if (value < 0 && parameter.Role != ParameterRole.Covariate)
            throw place.Error($"{name.Name} = {Wording.Exact(value)} is negative. "
                + "Give its size here, and write the sign in the formula that uses it.");
        draft.Add(parameter);
    }

    private double Number() => new ExpressionParser(tokens, indices).Number();

    private double Listed(List<string> free)
    {
        var place = tokens.Next.Place;
        if (free.Count == 0)
            throw place.Error("a list needs an index on the name, as in: parameter r[i] = [0.02, 0.05, 0.1]");
        if (list is null)
        {
            Dictionary<string, double> values = [];
            ReadList(free, 0, "", values);
            list = (values, tokens.Position);
        }
        tokens.Position = list.Value.End;
        return list.Value.Values[string.Concat(free.Select(index =>
            $"{indices.PlaceOf(new Reference(index, place))},"))];
    }

    private void ReadList(List<string> free, int level, string key, Dictionary<string, double> values)
    {
        const string Usage = "parameter e[i, j] = [[0, 0.1], [0.2, 0]]";
        if (level == free.Count)
        {
            values[key] = Number();
            return;
        }
        var place = tokens.Next.Place;
        tokens.Expect("[", Usage);
        int count = 0;
        do
            ReadList(free, level + 1, $"{key}{count++},", values);
        while (tokens.Skip(","));
        tokens.Expect("]", Usage);
        if (count != indices.Count(free[level]))
            throw place.Error($"this list has {Wording.Count(count, "item")}, "
                + $"and {free[level]} has {indices.Count(free[level])} values. Give one for each.");
    }

    private PlausibleRange Range()
    {
        var place = tokens.Next.Place;
        var (low, high) = Pair("..");
        return 0 < low && low < high
            ? new PlausibleRange(low, high)
            : throw place.Error($"the range {Wording.Number(low)} .. "
                + $"{Wording.Number(high)} must be above zero, with the smaller end first.");
    }

    private LogNormalPrior Prior()
    {
        tokens.Expect("lognormal", Example);
        tokens.Expect("(", Example);
        var place = tokens.Next.Place;
        var (median, spread) = Pair(",");
        tokens.Expect(")", Example);
        return median > 0 && spread > 0
            ? new LogNormalPrior(median, spread)
            : throw place.Error("lognormal takes the median itself (not its log) "
                + "and the standard deviation of the log. Both must be above zero.");
    }

    private (double, double) Pair(string separator)
    {
        double first = Number();
        tokens.Expect(separator, Example);
        return (first, Number());
    }

    private ParameterRole Role()
    {
        var place = tokens.Next.Place;
        return Annotations.Parse(tokens, Annotations.OfParameters).Keys.ToArray() is [var mark]
            ? Enum.Parse<ParameterRole>(mark, ignoreCase: true)
            : throw place.Error("a parameter takes one mark. Keep one of them.");
    }
}
