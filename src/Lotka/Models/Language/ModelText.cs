using Lotka.Files;

namespace Lotka.Models.Language;

/// <summary>The text of one model, apart from any that it extends.</summary>
/// <param name="Text">From its heading to the next model's, or the end of the file.</param>
/// <param name="Body">The statements after the heading.</param>
internal sealed record ModelText(string File, string Name, string Description, string Text, IReadOnlyList<Tokens> Body)
{
    public const int MostAncestors = 10;
    private const string Example = "model my-model \"What it is\"";

    /// <summary>A model's ancestors, eldest first, and then its own text.</summary>
    public static List<ModelText> Load(string nameOrPath, string folder = "", params string[] descendants)
    {
        if (Catalogue.Text(nameOrPath) is { } text)
            return Parse(text, nameOrPath, descendants);
        string path = Path.Combine(folder, nameOrPath);
        if (!Path.Exists(path) && nameOrPath.IndexOfAny(['/', '\\', '.']) < 0)
            throw new InputException($"\"{nameOrPath}\" is neither a model of the catalogue nor a file. "
                + $"{Wording.Suggest(nameOrPath, Catalogue.Names)}");
        return Parse(TextFile.Read(path), path, descendants);
    }

    /// <summary>Statements that extend this model, under its name.</summary>
    public ModelText Child(string statements, string origin) =>
        new(origin, Name, Description, $"model {Name} extends {Name} \"{Description}\"\n{statements}\n",
            [.. Lexer.Statements(statements, origin)]);

    public ModelText WithCatalogueInterventions()
    {
        static IEnumerable<string> Flows(ModelText text) =>
            text.Body.Where(line => line.IsFlow).Select(line => line.Plain);
        return !Body.Any(InterventionParser.Opens) && Catalogue.Text(Name) is not null && Load(Name)[^1] is var own
            && Flows(own).SequenceEqual(Flows(this))
            ? this with { Body = [.. Body, .. own.Body.Where(InterventionParser.Opens)] }
            : this;
    }

    // In a file of several models, each extends the one above it. That is how a fit folder keeps a model whole.
    public static List<ModelText> Parse(string text, string file, params string[] descendants)
    {
        Tokens[] statements = [.. Lexer.Statements(text, file)];
        if (statements.Length == 0)
            throw new InputException($"{file} is empty. A model starts with a line such as: {Example}");
        int[] headings = [.. Enumerable.Range(0, statements.Length)
            .Where(index => index == 0 || (statements[index].Next.Text == "model" && !statements[index].Has("->"))),
            statements.Length];
        string[] lines = text.Split('\n');
        int FirstLine(int heading) => heading == 0 ? 0 : heading == statements.Length
            ? lines.Length
            : statements[heading][0].Place.Line - 1;

        List<ModelText> chain = [];
        foreach (var (first, end) in headings.Zip(headings.Skip(1)))
        {
            var tokens = statements[first];
            var place = tokens.Next.Place;
            tokens.Expect("model", Example);
            string name = Hyphenated(tokens, "the model's name");
            string? parent = tokens.Skip("extends")
                ? tokens.Quoted() ?? Hyphenated(tokens, "a catalogue name, or a file's path in quotes")
                : null;
            string description = tokens.Quoted() ?? "";
            if (!tokens.AtEnd)
                throw tokens.Unexpected("a description in quotes", Example);
            if (first > 0 && parent is null)
                throw place.Error("a file holds one model, unless each further one extends the one above it. "
                    + "Move this one to a file of its own.");
            if (first == 0 && parent is not null)
                chain = Ancestors(parent, file, place, descendants);
            string own = string.Join('\n', lines[FirstLine(first)..FirstLine(end)])
                + (end < statements.Length ? "\n" : "");
            chain.Add(new ModelText(file, name, description, own, statements[(first + 1)..end]));
            if (chain.Count > MostAncestors + 1)
                throw TooDeep(place);
        }
        return chain;
    }

    private static List<ModelText> Ancestors(string parent, string file, Place place, string[] descendants)
    {
        string self = Path.GetFullPath(file);
        if (descendants.Contains(self))
            throw place.Error("this model extends itself, through "
                + $"{string.Join(" and ", descendants.SkipWhile(path => path != self).Select(Path.GetFileName))}. "
                + "Break the circle.");
        if (descendants.Length >= MostAncestors)
            throw TooDeep(place);
        if (Catalogue.Text(parent) is null && !parent.EndsWith(".model", StringComparison.OrdinalIgnoreCase))
            throw place.Error($"{parent} is neither in the catalogue nor a .model file in quotes. "
                + $"{Wording.Suggest(parent, Catalogue.Names)}");
        return Load(parent.Replace('\\', '/'), Path.GetDirectoryName(file) ?? "", [.. descendants, self]);
    }

    private static InputException TooDeep(Place place) =>
        place.Error($"more than {MostAncestors} models extend one another here. Merge some of them.");

    private static string Hyphenated(Tokens tokens, string what)
    {
        string name = tokens.Name(what, Example).Name;
        while (tokens.Skip("-"))
        {
            // "2b" is a number and a name, with no space between them.
            name += "-";
            for (int column = tokens.Next.Place.Column; tokens.Next.Kind is TokenKind.Name or TokenKind.Number
                && tokens.Next.Place.Column == column; column += tokens.Take().Text.Length)
                name += tokens.Next.Text;
        }
        return name;
    }
}
