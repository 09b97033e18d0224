namespace Lotka.Models.Language;

/// <summary>Reads the words in square brackets that may end a flow or a parameter.</summary>
internal static class Annotations
{
    public static readonly string[] OfFlows = ["infection", "reported", "death"],
        OfParameters = ["estimated", "population", "transmission", "covariate"];

    public static IEnumerable<string> All => OfFlows.Concat(OfParameters);

    /// <summary>
    /// Whether the bracket that comes next holds marks, and not a subscript, which follows its name with no space.
    /// </summary>
    /// <remarks>"covariate" became a mark later than the others, so a model may have an index of that name.</remarks>
    public static bool Begin(Tokens tokens)
    {
        var name = tokens[tokens.Position - 1];
        return name.Place.Column + name.Text.Length != tokens.Next.Place.Column
            || (tokens[tokens.Position + 1].Text is not "covariate" and var word && All.Contains(word));
    }

    /// <summary>Each mark, with the label in quotes that follows it, if any.</summary>
    public static Dictionary<string, string?> Parse(Tokens tokens, string[] allowed)
    {
        string example = $"[{allowed[0]}]";
        Dictionary<string, string?> marks = [];
        while (tokens.Skip("["))
        {
            do
            {
                var mark = tokens.Name("a mark", example);
                marks[mark.Name] = allowed.Contains(mark.Name)
                    ? mark.Name == "infection" ? tokens.Quoted() : null
                    : throw mark.Place.Error($"{mark.Name} is not a mark for this line. "
                        + $"{Wording.Suggest(mark.Name, allowed)}");
            }
            while (tokens.Skip(","));
            tokens.Expect("]", example);
        }
        return marks;
    }
}
