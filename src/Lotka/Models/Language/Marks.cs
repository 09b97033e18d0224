namespace Lotka.Models.Language;

/// <summary>Reads the words in square brackets that may end a flow or a parameter.</summary>
internal static class Marks
{
    public static List<string> Parse(Tokens tokens, params string[] allowed)
    {
        string example = $"[{allowed[0]}]";
        List<string> marks = [];
        while (tokens.Skip("["))
        {
            do
            {
                var mark = tokens.Name("a mark", example);
                marks.Add(allowed.Contains(mark.Name)
                    ? mark.Name
                    : throw mark.Place.Error($"{mark.Name} is not a mark for this line. {Wording.Suggest(mark.Name, allowed)}"));
            }
            while (tokens.Skip(","));
            tokens.Expect("]", example);
        }
        return marks;
    }
}
