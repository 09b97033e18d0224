namespace Lotka.Compilation;

internal enum Op
{
    Constant,
    Input,
    Add,
    Subtract,
    Multiply,
    Divide,
    Sqrt,
    Exp,
    Log,
    Sin,

    /// <summary>a &lt; b ? c : d.</summary>
    IfLess,

    // The rest appear only in kernels, after derivatives are taken.

    /// <summary>a·b + c, rounded once.</summary>
    MultiplyAdd,

    /// <summary>The bits of a, moved up into the exponent's place.</summary>
    ToExponent,

    /// <summary>The exponent bits of a, moved down to the lowest place.</summary>
    FromExponent,
    And,
    Or,
    Copy,
    Store,
}

internal static class Ops
{
    public const int MantissaBits = 52;

    /// <summary>What each operation means. Constant folding, formulas and the interpreter all use it.</summary>
    public static double Apply(this Op op, double a, double b, double c, double d) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Sqrt => Math.Sqrt(a),
        Op.Exp => Math.Exp(a),
        Op.Log => Math.Log(a),
        Op.Sin => Math.Sin(a),
        Op.IfLess => a < b ? c : d,
        Op.MultiplyAdd => Math.FusedMultiplyAdd(a, b, c),
        Op.ToExponent => FromBits(Bits(a) << MantissaBits),
        Op.FromExponent => FromBits(Bits(a) >> MantissaBits),
        Op.And => FromBits(Bits(a) & Bits(b)),
        Op.Or => FromBits(Bits(a) | Bits(b)),
        Op.Copy or Op.Store => a,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    public static double FromBits(ulong bits) => BitConverter.UInt64BitsToDouble(bits);

    private static ulong Bits(double value) => BitConverter.DoubleToUInt64Bits(value);
}
