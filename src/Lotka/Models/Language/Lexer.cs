namespace Lotka.Models.Language;

/// <summary>
/// Splits a model's text into statements. A statement is a line; one that ends in an operator or a comma goes
/// on to the next.
/// </summary>
internal static class Lexer
{
    // Formulas are walked by recursion, so their length is bounded. A parameter may be a long list of short ones.
    private const int MostTokens = 1000, MostInList = 600_000;
    private const string Symbols = "+-*/^(),:=[]<>", Continuing = "+-*/^(,[";
    private static readonly string[] Pairs = ["->", "..", "<=", ">=", "!=", "==", "*=", "+="];

    public static IEnumerable<Tokens> Statements(string text, string file)
    {
        List<Token> tokens = [];
        string[] lines = text.Split('\n');
        for (int row = 0; row < lines.Length; row++)
        {
            string line = lines[row];
            int column = 0;
            while (column < line.Length && line[column] != '#')
            {
                if (char.IsWhiteSpace(line[column]))
                    column++;
                else
                    tokens.Add(Read(line, ref column, new Place(file, row + 1, column + 1)));
                if (tokens.Count > (tokens is [{ Text: "parameter" }, ..] ? MostInList : MostTokens))
                    throw tokens[0].Place.Error($"this statement has over {MostTokens} names, numbers and signs. "
                        + "Name its parts with `let`.");
            }
            if (tokens.Count == 0 || (row + 1 < lines.Length
                && tokens[^1] is { Kind: TokenKind.Symbol, Text: [var last] } && Continuing.Contains(last)))
                continue;
            tokens.Add(new Token(TokenKind.End, "", new Place(file, row + 1, column + 1)));
            yield return new Tokens(tokens);
            tokens = [];
        }
    }

    private static Token Read(string line, ref int column, Place place)
    {
        int start = column;
        char first = line[start];
        if (first is '"' or '“')
        {
            column = line.IndexOf(first == '"' ? '"' : '”', start + 1) + 1;
            return column > 0
                ? new Token(TokenKind.Text, line[(start + 1)..(column - 1)], place)
                : throw place.Error("this description has no closing quote. End it with \" on the same line.");
        }

        (var kind, column) = first switch
        {
            _ when char.IsLetter(first) || first == '_' =>
                (TokenKind.Name, Span(line, start, c => char.IsLetterOrDigit(c) || c == '_')),
            _ when Array.Exists(Pairs, pair => IsAt(line, start, pair)) => (TokenKind.Symbol, start + 2),
            _ when char.IsAsciiDigit(first) || (first == '.' && IsDigitAt(line, start + 1)) =>
                (TokenKind.Number, NumberEnd(line, start)),
            _ when Symbols.Contains(first) => (TokenKind.Symbol, start + 1),
            _ => throw place.Error($"\"{first}\" has no meaning in a model. "
                + "Formulas use + - * / ^ and brackets, flows use ->, and comments start with #."),
        };
        return new Token(kind, line[start..column], place);
    }

    private static int NumberEnd(string line, int start)
    {
        int end = Span(line, start, char.IsAsciiDigit);
        if (IsAt(line, end, ".") && !IsAt(line, end, ".."))
            end = Span(line, end + 1, char.IsAsciiDigit);
        if (!IsAt(line, end, "e") && !IsAt(line, end, "E"))
            return end;
        int exponent = end + (IsAt(line, end + 1, "-") || IsAt(line, end + 1, "+") ? 2 : 1);
        return IsDigitAt(line, exponent) ? Span(line, exponent, char.IsAsciiDigit) : end;
    }

    private static bool IsAt(string line, int index, string text) => line.AsSpan(index).StartsWith(text);

    private static bool IsDigitAt(string line, int index) => index < line.Length && char.IsAsciiDigit(line[index]);

    private static int Span(string line, int start, Func<char, bool> belongs)
    {
        while (start < line.Length && belongs(line[start]))
            start++;
        return start;
    }
}
