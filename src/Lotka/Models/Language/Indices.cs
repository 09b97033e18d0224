using System.Globalization;

namespace Lotka.Models.Language;

/// <summary>
/// A model's indices, and the value that each has just now. A statement that uses an index is read once for each of its
/// values, and a subscript becomes part of the name: <c>I_h[2]</c>.
/// </summary>
internal sealed class Indices
{
    public const int MostValues = 500, MostTokensRead = 5_000_000;
    private const string Example = "I[i], I[i + 1] or e[1, 2]";

    private readonly Dictionary<string, string[]> values = [];
    private readonly Dictionary<string, int> bound = [];
    private long tokensRead;

    /// <summary>Set when a subscript such as <c>i + 1</c> runs off the end of its index.</summary>
    public Place? OffTheEnd { get; set; }

    public bool Has(string name) => values.ContainsKey(name);

    public int Count(string name) => values[name].Length;

    /// <summary>The place of an index's present value among its values, from 0.</summary>
    public int PlaceOf(Reference index) =>
        bound.TryGetValue(index.Name, out int place)
            ? place
            : throw index.Place.Error($"{index.Name} has no single value here. "
                + $"Sum over it, as in sum({index.Name}: I[{index.Name}]).");

    /// <summary>In a formula, an index is its number, or for named values its place from 1.</summary>
    public double Number(Reference index) => double.TryParse(values[index.Name][PlaceOf(index)], NumberStyles.None,
        CultureInfo.InvariantCulture, out double number) ? number : PlaceOf(index) + 1;

    public void Declare(Reference index, string[] labels) => values[index.Name] = labels;

    /// <summary>The indices that tokens use outside the sums over them, in the order of their first use.</summary>
    public List<string> FreeIn(Tokens tokens, int from, int to)
    {
        List<string> free = [];
        var summed = new Stack<string?>();
        for (int position = from; position < to; position++)
        {
            var token = tokens[position];
            if (token is { Kind: TokenKind.Symbol, Text: "(" })
                summed.Push(
                    position > 0 && tokens[position - 1].Text is "sum" or "count" ? tokens[position + 1].Text : null);
            else if (token is { Kind: TokenKind.Symbol, Text: ")" })
                summed.TryPop(out _);
            else if (token.Kind == TokenKind.Name && Has(token.Text) && !summed.Contains(token.Text)
                && !free.Contains(token.Text))
                free.Add(token.Text);
        }
        return free;
    }

    /// <summary>Reads the same tokens once for each combination of the indices' values.</summary>
    public void ForEach(Tokens tokens, ReadOnlySpan<string> indices, Action read)
    {
        if (indices is not [var index, .. var rest])
        {
            var (start, place) = (tokens.Position, tokens.Next.Place);
            read();
            if ((tokensRead += 1 + tokens.Position - start) > MostTokensRead)
                throw place.Error("written out for every value of its indices, the model has over "
                    + $"{Wording.Count(MostTokensRead)} names, numbers and signs. Use smaller indices.");
            return;
        }
        if (!bound.TryAdd(index, 0))
            throw tokens.Next.Place.Error($"{index} is already in use here. "
                + "Sum over a second index, declared as in: index i, j in 1 .. 3");
        for (int place = 0, start = tokens.Position; place < Count(index); place++)
        {
            (bound[index], tokens.Position) = (place, start);
            ForEach(tokens, rest, read);
        }
        bound.Remove(index);
    }

    public Reference Name(Tokens tokens, string what, string example)
    {
        var name = tokens.Name(what, example);
        if (tokens.Next.Text != "[" || Annotations.Begin(tokens) || !tokens.Skip("["))
            return name;
        var labels = tokens.List(() => Label(tokens));
        tokens.Expect("]", Example);
        return name with { Name = $"{name.Name}[{string.Join(',', labels)}]" };
    }

    public List<Reference> Names(Tokens tokens, string what, string example) =>
        tokens.List(() => Name(tokens, what, example));

    private string Label(Tokens tokens)
    {
        if (tokens.Next.Kind == TokenKind.Number)
            return tokens.Take().Text;
        var label = tokens.Name("an index or one of its values", Example);
        if (!Has(label.Name))
        {
            return values.Values.Any(labels => labels.Contains(label.Name))
                ? label.Name
                : throw label.Place.Error($"{label.Name} is not an index, nor a mark. "
                    + $"{Wording.Suggest(label.Name, [.. values.Keys, .. Annotations.All])} An index is declared above "
                    + "its use: index i in 1 .. 3");
        }
        int shift = tokens.Skip("+") ? Steps(tokens) : tokens.Skip("-") ? -Steps(tokens) : 0;
        if (values[label.Name].ElementAtOrDefault(PlaceOf(label) + shift) is { } value)
            return value;
        OffTheEnd ??= label.Place;
        return "?";
    }

    private static int Steps(Tokens tokens) =>
        short.TryParse(tokens.Next.Text, NumberStyles.None, CultureInfo.InvariantCulture, out short steps)
            && tokens.Skip(tokens.Next.Text)
            ? steps
            : throw tokens.Unexpected("a whole number", Example);
}
