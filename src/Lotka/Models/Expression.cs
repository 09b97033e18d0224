namespace Lotka.Models;

/// <summary>A place in a model's text. Lines and columns count from 1.</summary>
internal sealed record Place(string File, int Line, int Column)
{
    public InputException Error(string message) => new($"{File} line {Line}, column {Column}: {message}");
}

/// <summary>Those from Exp to Max are functions, by those names. IfLess has four operands: a &lt; b ? c : d.</summary>
internal enum Operator
{
    Add, Subtract, Multiply, Divide, Power, Negate, Exp, Log, Sqrt, Sin, Cos, Abs, Min, Max, IfLess,
}

/// <summary>A formula as the model's file writes it.</summary>
internal abstract record Expression
{
    /// <summary>Terms added in a balanced tree, so that a long sum is not a deep one.</summary>
    public static Expression Sum(ReadOnlySpan<Expression> terms) => terms switch
    {
        [] => new Literal(0),
        [var only] => only,
        _ => new Operation(Operator.Add, Sum(terms[..(terms.Length / 2)]), Sum(terms[(terms.Length / 2)..])),
    };

    /// <summary>Every use of a name in the formula.</summary>
    public IEnumerable<Reference> References() => Parts().OfType<Reference>();

    /// <summary>The formula and all those within it.</summary>
    public IEnumerable<Expression> Parts()
    {
        var pending = new Stack<Expression>([this]);
        while (pending.TryPop(out var expression))
        {
            yield return expression;
            foreach (var operand in (expression as Operation)?.Operands.Reverse() ?? [])
                pending.Push(operand);
        }
    }

    /// <summary>The formula with others in place of some names.</summary>
    public Expression Replacing(IReadOnlyDictionary<string, Expression> names) => this switch
    {
        Reference reference => names.GetValueOrDefault(reference.Name, this),
        Operation operation =>
            new Operation(operation.Operator, [.. operation.Operands.Select(operand => operand.Replacing(names))]),
        _ => this,
    };

    /// <summary>The value of a formula that holds numbers alone.</summary>
    public double Constant() => this switch
    {
        Literal literal => literal.Value,
        Operation { Operator: Operator.IfLess, Operands: var x } =>
            x[x[0].Constant() < x[1].Constant() ? 2 : 3].Constant(),
        Operation operation => Apply(operation.Operator, operation.Operands[0].Constant(),
            operation.Operands.ElementAtOrDefault(1)?.Constant() ?? 0),
        _ => throw ((Reference)this).Place.Error(
            $"{((Reference)this).Name} is not a number. "
                + "Use numbers alone here, such as 1/14; a value that follows from others is a `let`."),
    };

    private static double Apply(Operator op, double x, double y) => op switch
    {
        Operator.Add => x + y,
        Operator.Subtract => x - y,
        Operator.Multiply => x * y,
        Operator.Divide => x / y,
        Operator.Power => Math.Pow(x, y),
        Operator.Negate => -x,
        Operator.Exp => Math.Exp(x),
        Operator.Log => Math.Log(x),
        Operator.Sqrt => Math.Sqrt(x),
        Operator.Sin => Math.Sin(x),
        Operator.Cos => Math.Cos(x),
        Operator.Abs => Math.Abs(x),
        Operator.Min => Math.Min(x, y),
        _ => Math.Max(x, y),
    };
}

internal sealed record Literal(double Value) : Expression;

internal sealed record Reference(string Name, Place Place) : Expression;

internal sealed record Operation(Operator Operator, params IReadOnlyList<Expression> Operands) : Expression;
