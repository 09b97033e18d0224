namespace Lotka.Models.Language;

/// <summary>Reads a parameter: its value, then a range, a prior, a description and a mark, in any order.</summary>
internal static class ParameterParser
{
    private const string Example = "parameter r = 0.02 range 0.005 .. 0.1 prior lognormal(0.02, 0.75) \"what it is\"";

    public static Parameter Parse(Tokens tokens)
    {
        var name = tokens.Name("the parameter's name", Example);
        tokens.Expect("=", Example);
        var place = tokens.Next.Place;
        var parameter = new Parameter(name.Name, new ExpressionParser(tokens).Number(), name.Place);
        if (parameter.Value < 0)
            throw place.Error($"{name.Name} = {Wording.Exact(parameter.Value)} is negative. Give its size here, and write the sign in the formula that uses it.");

        while (!tokens.AtEnd)
        {
            if (tokens.Next.Kind == TokenKind.Text && parameter.Description.Length == 0)
                parameter = parameter with { Description = tokens.Take().Text };
            else if (parameter.Range is null && tokens.Skip("range"))
                parameter = parameter with { Range = Range(tokens) };
            else if (parameter.Prior is null && tokens.Skip("prior"))
                parameter = parameter with { Prior = Prior(tokens) };
            else if (parameter.Role == ParameterRole.Fixed && tokens.Next.Text == "[" && tokens.Next.Kind == TokenKind.Symbol)
                parameter = parameter with { Role = Role(tokens) };
            else
                throw tokens.Unexpected("a range, a prior, a description or a mark, each at most once,", Example);
        }
        return parameter;
    }

    private static PlausibleRange Range(Tokens tokens)
    {
        var place = tokens.Next.Place;
        var (low, high) = Pair(tokens, "..");
        return 0 < low && low < high
            ? new PlausibleRange(low, high)
            : throw place.Error($"the range {Wording.Number(low)} .. {Wording.Number(high)} must be above zero, with the smaller end first.");
    }

    private static LogNormalPrior Prior(Tokens tokens)
    {
        tokens.Expect("lognormal", Example);
        tokens.Expect("(", Example);
        var place = tokens.Next.Place;
        var (median, spread) = Pair(tokens, ",");
        tokens.Expect(")", Example);
        return median > 0 && spread > 0
            ? new LogNormalPrior(median, spread)
            : throw place.Error("lognormal takes the median itself (not its log) and the standard deviation of the log. Both must be above zero.");
    }

    private static (double, double) Pair(Tokens tokens, string separator)
    {
        double first = new ExpressionParser(tokens).Number();
        tokens.Expect(separator, Example);
        return (first, new ExpressionParser(tokens).Number());
    }

    private static ParameterRole Role(Tokens tokens)
    {
        var place = tokens.Next.Place;
        return Marks.Parse(tokens, "estimated", "population", "transmission") switch
        {
            ["estimated"] => ParameterRole.Estimated,
            ["population"] => ParameterRole.Population,
            ["transmission"] => ParameterRole.Transmission,
            _ => throw place.Error("a parameter takes one mark. Keep one of them."),
        };
    }
}
