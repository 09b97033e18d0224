namespace Lotka.Models;

/// <summary>Formulas as the model language writes them, with no more brackets than they need.</summary>
internal static class FormulaText
{
    private enum Binding { Sum, Product, Sign, Power, Atom }

    public static string Of(Expression formula) => Written(formula).Text;

    /// <summary>The formula as a factor of a product.</summary>
    public static string Factor(Expression formula) => Operand(formula, Binding.Product);

    /// <summary>A flow's rate per individual of its source; null unless the source is plainly a factor of it.</summary>
    public static Expression? PerIndividual(Flow flow) =>
        flow.From is null || flow.IsDelay ? null : Without(flow.Rate, flow.From.Name);

    private static Expression? Without(Expression formula, string factor) => formula switch
    {
        Reference reference when reference.Name == factor => new Literal(1),
        Operation { Operator: Operator.Multiply, Operands: [var x, var y] } =>
            Without(y, factor) is { } right ? Product(x, right)
                : Without(x, factor) is { } left ? Product(left, y)
                : null,
        Operation { Operator: Operator.Divide, Operands: [var x, var y] } =>
            Without(x, factor) is { } above ? new Operation(Operator.Divide, above, y) : null,
        _ => null,
    };

    private static Expression Product(Expression x, Expression y) =>
        x is Literal { Value: 1 } ? y : y is Literal { Value: 1 } ? x : new Operation(Operator.Multiply, x, y);

    private static string Operand(Expression formula, Binding least) =>
        Written(formula) is var (text, binding) && binding >= least ? text : $"({text})";

    private static (string Text, Binding Binding) Written(Expression formula)
    {
        if (formula is Literal literal)
            return (Wording.Exact(literal.Value).Replace('E', 'e'), literal.Value < 0 ? Binding.Sign : Binding.Atom);
        if (formula is not Operation { Operands: var x } operation)
            return (((Reference)formula).Name, Binding.Atom);
        return operation.Operator switch
        {
            Operator.Add => ($"{Of(x[0])} + {Of(x[1])}", Binding.Sum),
            Operator.Subtract => ($"{Of(x[0])} - {Factor(x[1])}", Binding.Sum),
            Operator.Multiply => ($"{Factor(x[0])} * {Factor(x[1])}", Binding.Product),
            Operator.Divide => ($"{Factor(x[0])} / {Operand(x[1], Binding.Sign)}", Binding.Product),
            Operator.Negate => ($"-{Operand(x[0], Binding.Power)}", Binding.Sign),
            Operator.Power => ($"{Operand(x[0], Binding.Atom)} ^ {Operand(x[1], Binding.Sign)}", Binding.Power),
            Operator.IfLess => ($"if({Of(x[0])} < {Of(x[1])}, {Of(x[2])}, {Of(x[3])})", Binding.Atom),
            var function => ($"{Wording.Word(function)}({string.Join(", ", x.Select(Of))})", Binding.Atom),
        };
    }
}
