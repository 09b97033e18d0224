namespace Lotka.Compilation;

/// <summary>
/// The kinds of input that a value depends on. They decide where it is computed and whether it has a derivative.
/// </summary>
[Flags]
internal enum Dependence
{
    None = 0,

    /// <summary>Fixed during one run, such as a rate that a fit estimates.</summary>
    Parameter = 1,

    /// <summary>Known in advance and the same in every lane, such as a step's length.</summary>
    Data = 2,

    /// <summary>Changes during a run, such as a compartment.</summary>
    State = 4,

    /// <summary>A derivative flowing backward.</summary>
    Adjoint = 8,
}

/// <summary>One value in a <see cref="Compilation.Graph"/>. Equal formulas are the same node.</summary>
internal sealed class Node(Graph graph, int id, Op op, Node[] operands, Dependence dependence, double value)
{
    public Graph Graph { get; } = graph;

    /// <summary>Higher than the id of every operand, so that sorting by it gives an order of evaluation.</summary>
    public int Id { get; } = id;

    public Op Op { get; } = op;

    public Node[] Operands { get; } = operands;

    public Dependence Dependence { get; } = dependence;

    /// <summary>A constant's value; NaN for any other node.</summary>
    public double Value { get; } = value;

    public bool IsConstant => Op == Op.Constant;

    public bool IsZero => Value == 0;

    /// <summary>Whether the value stays the same through a run.</summary>
    public bool IsInvariant => (Dependence & ~Dependence.Parameter) == 0;

    public static Node operator +(Node a, Node b) => a.Graph.Apply(Op.Add, a, b);

    public static Node operator -(Node a, Node b) => a.Graph.Apply(Op.Subtract, a, b);

    public static Node operator *(Node a, Node b) => a.Graph.Apply(Op.Multiply, a, b);

    public static Node operator /(Node a, Node b) => a.Graph.Apply(Op.Divide, a, b);

    public static Node operator -(Node a) => -1 * a;

    public static Node operator +(Node a, double b) => a + a.Graph.Constant(b);

    public static Node operator +(double a, Node b) => b + a;

    public static Node operator -(Node a, double b) => a + -b;

    public static Node operator -(double a, Node b) => b.Graph.Constant(a) - b;

    public static Node operator *(double a, Node b) => b.Graph.Constant(a) * b;

    public static Node operator /(Node a, double b) => 1 / b * a;

    public static Node operator /(double a, Node b) => b.Graph.Constant(a) / b;

    public static Node IfLess(Node a, Node b, Node then, Node otherwise) =>
        a.Graph.Apply(Op.IfLess, a, b, then, otherwise);

    public Node Exp() => Graph.Apply(Op.Exp, this);

    public Node Log() => Graph.Apply(Op.Log, this);

    public Node Sin() => Graph.Apply(Op.Sin, this);

    public Node Cos() => (this + Math.PI / 2).Sin();

    public Node Sqrt() => Graph.Apply(Op.Sqrt, this);

    public Node Square() => this * this;

    /// <summary>The smaller of the two; NaN when this one is.</summary>
    public Node Min(Node other) => IfLess(other, this, other, this);

    /// <summary>The larger of the two; NaN when this one is.</summary>
    public Node Max(Node other) => IfLess(this, other, other, this);

    /// <summary>A small whole power is a product, which holds for a base of zero or below too.</summary>
    public Node Power(Node exponent) => exponent.Value switch
    {
        0 => Graph.One,
        >= 1 and <= 16 when double.IsInteger(exponent.Value) => this * Power(exponent - 1),
        >= -16 and < 0 when double.IsInteger(exponent.Value) => 1 / Power(-exponent),
        _ when exponent.IsConstant || Value > 0 => (exponent * Log()).Exp(),

        // The floor keeps 0^0 at 1.
        _ => (exponent * Log().Max(Graph.Constant(-1e300))).Exp(),
    };

    public override int GetHashCode() => Id;
}
