using System.Globalization;

namespace Lotka.Models.Language;

/// <summary>Reads a formula, with the usual precedence: ^ (to the right), then signs, then * and /, then + and -.</summary>
internal sealed class ExpressionParser(Tokens tokens)
{
    private const int MostDepth = 60;
    private const string Example = "beta * V_I / N";

    private static readonly Dictionary<string, Operator> Functions = new()
    {
        ["exp"] = Operator.Exp,
        ["log"] = Operator.Log,
        ["sqrt"] = Operator.Sqrt,
        ["min"] = Operator.Min,
        ["max"] = Operator.Max,
    };

    private int depth;

    /// <summary>The value of a formula of numbers, such as <c>1/14</c>; null when the text is anything else.</summary>
    public static double? NumberOrNull(string text)
    {
        try
        {
            if (Lexer.Statements(text, "").ToList() is not [var tokens])
                return null;
            double value = new ExpressionParser(tokens).Number();
            return tokens.AtEnd && !text.Contains('#') ? value : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    public double Number()
    {
        var place = tokens.Next.Place;
        double value = Sum().Constant();
        return double.IsFinite(value) ? value : throw place.Error("this is not a finite number. Check for a division by zero.");
    }

    public Expression Sum() => Chain(Product, ("+", Operator.Add), ("-", Operator.Subtract));

    private Expression Product() => Chain(Signed, ("*", Operator.Multiply), ("/", Operator.Divide));

    private Expression Chain(Func<Expression> operand, (string Sign, Operator Operator) first, (string Sign, Operator Operator) second)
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
        if (++depth > MostDepth)
            throw tokens.Next.Place.Error($"this formula is nested more than {MostDepth} deep. Name its parts with `let`.");
        var result = tokens.Skip("-") ? new Operation(Operator.Negate, Signed()) : tokens.Skip("+") ? Signed() : Power();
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
        var name = tokens.Name("a number, a name or a bracket", Example);
        return tokens.Skip("(") ? Call(name) : name;
    }

    private Operation Call(Reference name)
    {
        if (!Functions.TryGetValue(name.Name, out var function))
            throw name.Place.Error($"{name.Name} is not a function. {Wording.Suggest(name.Name, Functions.Keys)} To multiply, write {name.Name} * (…).");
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
