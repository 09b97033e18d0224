namespace Lotka.Models.Language;

internal enum TokenKind { Name, Number, Text, Symbol, End }

internal sealed record Token(TokenKind Kind, string Text, Place Place)
{
    public override string ToString() => Kind == TokenKind.End ? "the end of the line" : $"\"{Text}\"";
}

/// <summary>The tokens of one statement, read from left to right.</summary>
internal sealed class Tokens(List<Token> tokens)
{
    /// <summary>Can be set back, to read a statement or a sum again for an index's next value.</summary>
    public int Position { get; set; }

    public int Count => tokens.Count;

    public Token Next => tokens[Position];

    public Token this[int position] => tokens[Math.Min(position, tokens.Count - 1)];

    public bool AtEnd => Next.Kind == TokenKind.End;

    public bool IsFlow => Has("->") && !InterventionParser.Opens(this);

    /// <summary>The statement without its spacing and comments.</summary>
    public string Plain => string.Join(' ', tokens.Select(token => token.Text));

    /// <summary>
    /// The same tokens, from the start. A model's statements are kept, and may be read by several threads.
    /// </summary>
    public Tokens Fresh() => new(tokens);

    public bool Has(string symbol) => tokens.Exists(token => token.Kind == TokenKind.Symbol && token.Text == symbol);

    public Token Take() => tokens[AtEnd ? Position : Position++];

    /// <summary>Takes the next token if it is this symbol or word.</summary>
    public bool Skip(string text)
    {
        bool found = Next.Kind != TokenKind.Text && Next.Text == text;
        Position += found ? 1 : 0;
        return found;
    }

    public void Expect(string text, string example)
    {
        if (!Skip(text))
            throw Unexpected($"\"{text}\"", example);
    }

    /// <summary>Takes the next token if it is in quotes.</summary>
    public string? Quoted() => Next.Kind == TokenKind.Text ? Take().Text : null;

    public Reference Name(string what, string example) =>
        Next.Kind == TokenKind.Name ? new Reference(Next.Text, Take().Place) : throw Unexpected(what, example);

    /// <summary>Reads one or more items, with commas between them.</summary>
    public List<T> List<T>(Func<T> item)
    {
        List<T> items = [item()];
        while (Skip(","))
            items.Add(item());
        return items;
    }

    public InputException Unexpected(string expected, string example) =>
        Next.Place.Error($"expected {expected} but found {Next}. For example: {example}");
}
