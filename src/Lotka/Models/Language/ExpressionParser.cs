using System.Globalization;

namespace Lotka.Models.Language;

/// <summary>
/// Reads a formula, with the usual precedence: ^ (to the right), then signs, then * and /, then + and -.
/// </summary>
internal sealed class ExpressionParser(Tokens tokens, Indices indices)
{
    private const int MostDepth = 60, MostTerms = 1000;
    private const string Example = "beta * V_I / N";

    private static readonly Dictionary<string, Operator> Functions = Enum.GetValues<Operator>()
        .Where(op => op is >= Operator.Exp and <= Operator.Max).ToDictionary(op => Wording.Word(op));

    private int depth, terms;

    /// <summary>The value of a formula of numbers, such as <c>1/14</c>; null when the text is anything else.</summary>
    public static double? NumberOrNull(string text) => OrNull(() => !text.Contains('#')
        && Lexer.Statements(text, "").ToList() is [var tokens] && NumberOrNull(tokens) is { } value && tokens.AtEnd
        ? value
        : null);

    /// <summary>The same, for the tokens that come next.</summary>
    public static double? NumberOrNull(Tokens tokens) =>
        OrNull(() => new ExpressionParser(tokens, new Indices()).Number());

    public double Number()
    {
        var place = tokens.Next.Place;
        double value = Sum().Constant();
        return double.IsFinite(value) ? value
            : throw place.Error("this is not a finite number. Check for a division by zero.");
    }

    public Expression Sum() => Chain(Product, ("+", Operator.Add), ("-", Operator.Subtract));

    private static double? OrNull(Func<double?> read)
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }

    private Expression Product() => Chain(Signed, ("*", Operator.Multiply), ("/", Operator.Divide));

    private Expression Chain(Func<Expression> operand, (string Sign, Operator Operator) first,
        (string Sign, Operator Operator) second)
    {
        var left = operand();
        while (true)
        {
            if (tokens.Skip(first.Sign))
                left = new Operation(first.Operator, left, operand());
            else if (tokens.Skip(second.Sign))
                left = new Operation(second.Operator, left, operand());
            else
                return left;
        }
    }

    private Expression Signed()
    {
        if (++terms > MostTerms)
            throw tokens.Next.Place.Error($"this formula has over {MostTerms} terms. Name its parts with `let`.");
        if (++depth > MostDepth)
            throw tokens.Next.Place.Error($"this formula is nested more than {MostDepth} deep. "
                + "Name its parts with `let`.");
        var result =
            tokens.Skip("-") ? new Operation(Operator.Negate, Signed()) : tokens.Skip("+") ? Signed() : Power();
        depth--;
        return result;
    }

    private Expression Power()
    {
        var left = Atom();
        return tokens.Skip("^") ? new Operation(Operator.Power, left, Signed()) : left;
    }

    private Expression Atom()
    {
        if (tokens.Next.Kind == TokenKind.Number)
            return new Literal(double.Parse(tokens.Take().Text, CultureInfo.InvariantCulture));
        if (tokens.Skip("("))
        {
            var inner = Sum();
            tokens.Expect(")", "(r + q) * I");
            return inner;
        }
        var name = indices.Name(tokens, "a number, a name or a bracket", Example);
        if (!tokens.Skip("("))
            return indices.Has(name.Name) ? new Literal(indices.Number(name)) : name;
        return name.Name switch
        {
            "sum" => Total(),
            "count" => Count(),
            "if" => Choice(),
            _ => Call(name),
        };
    }

    private Reference Index(string example)
    {
        var index = tokens.Name("an index", example);
        return indices.Has(index.Name)
            ? index
            : throw index.Place.Error($"{index.Name} is not an index. "
                + $"Declare it above, as in: index {index.Name} in 1 .. 3");
    }

    private Literal Count()
    {
        var count = new Literal(indices.Count(Index("count(i)").Name));
        tokens.Expect(")", "count(i)");
        return count;
    }

    // The terms are joined in a balanced tree, so they do not count toward the formula's length.
    private Expression Total()
    {
        const string Usage = "sum(j: I[j]) or sum(j != i: I[j])";
        var index = Index(Usage);
        double? skipped = tokens.Skip("!=") ? Number() : null;
        tokens.Expect(":", Usage);
        List<Expression> parts = [];
        var (before, offTheEnd) = (terms, indices.OffTheEnd);
        indices.ForEach(tokens, [index.Name], () =>
        {
            (terms, indices.OffTheEnd) = (before, null);
            var part = Sum();
            if (indices.OffTheEnd is null && indices.Number(index) != skipped)
                parts.Add(part);
        });
        indices.OffTheEnd = offTheEnd;
        tokens.Expect(")", Usage);
        return Expression.Sum([.. parts]);
    }

    // A condition on numbers or indices alone is settled here, so that the other branch may run off an index's end.
    private Expression Choice()
    {
        const string Usage = "if(t < 100, mu, 2 * mu)";
        var left = Sum();
        string sign = tokens.Next.Text is "<" or ">" or "<=" or ">=" or "==" or "!="
            ? tokens.Take().Text
            : throw tokens.Unexpected("a comparison", Usage);
        var right = Sum();
        var offTheEnd = indices.OffTheEnd;
        (Expression Value, Place? OffTheEnd) Branch()
        {
            tokens.Expect(",", Usage);
            indices.OffTheEnd = offTheEnd;
            return (Sum(), indices.OffTheEnd);
        }
        var (then, otherwise) = (Branch(), Branch());
        tokens.Expect(")", Usage);

        Expression Chosen(Expression yes, Expression no) => sign switch
        {
            "<" => new Operation(Operator.IfLess, left, right, yes, no),
            ">" => new Operation(Operator.IfLess, right, left, yes, no),
            "<=" => new Operation(Operator.IfLess, right, left, no, yes),
            ">=" => new Operation(Operator.IfLess, left, right, no, yes),
            _ => new Operation(Operator.IfLess,
                new Literal(0), new Operation(Operator.Abs, new Operation(Operator.Subtract, left, right)),
                sign == "==" ? no : yes, sign == "==" ? yes : no),
        };
        if (left.References().Any() || right.References().Any())
        {
            indices.OffTheEnd = then.OffTheEnd ?? otherwise.OffTheEnd;
            return Chosen(then.Value, otherwise.Value);
        }
        (var value, indices.OffTheEnd) = Chosen(new Literal(1), new Literal(0)).Constant() == 1 ? then : otherwise;
        return value;
    }

    private Operation Call(Reference name)
    {
        if (!Functions.TryGetValue(name.Name, out var function))
            throw name.Place.Error($"{name.Name} is not a function. "
                + $"{Wording.Suggest(name.Name, [.. Functions.Keys, "sum", "count", "if"])} To multiply, "
                + $"write {name.Name} * (…).");
        bool takesTwo = function is Operator.Min or Operator.Max;
        string example = name.Name + (takesTwo ? "(x, y)" : "(x)");
        List<Expression> operands = [Sum()];
        if (takesTwo)
        {
            tokens.Expect(",", example);
            operands.Add(Sum());
        }
        tokens.Expect(")", example);
        return new Operation(function, operands);
    }
}
