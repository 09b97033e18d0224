namespace Lotka.Models.Language;

internal enum TokenKind { Name, Number, Text, Symbol, End }

internal sealed record Token(TokenKind Kind, string Text, Place Place)
{
    public override string ToString() => Kind == TokenKind.End ? "the end of the line" : $"\"{Text}\"";
}

/// <summary>The tokens of one statement, read from left to right.</summary>
internal sealed class Tokens(List<Token> tokens)
{
    private int position;

    public Token Next => tokens[position];

    public bool AtEnd => Next.Kind == TokenKind.End;

    public bool Has(string symbol) => tokens.Exists(token => token.Kind == TokenKind.Symbol && token.Text == symbol);

    public Token Take() => tokens[AtEnd ? position : position++];

    /// <summary>Takes the next token if it is this symbol or word.</summary>
    public bool Skip(string text)
    {
        bool found = Next.Kind != TokenKind.Text && Next.Text == text;
        position += found ? 1 : 0;
        return found;
    }

    public void Expect(string text, string example)
    {
        if (!Skip(text))
            throw Unexpected($"\"{text}\"", example);
    }

    public Reference Name(string what, string example) =>
        Next.Kind == TokenKind.Name ? new Reference(Next.Text, Take().Place) : throw Unexpected(what, example);

    public InputException Unexpected(string expected, string example) => Next.Place.Error($"expected {expected} but found {Next}. For example: {example}");
}
