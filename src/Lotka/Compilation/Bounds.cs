namespace Lotka.Compilation;

/// <summary>Limits between which a value surely lies, up to rounding.</summary>
internal readonly record struct Bounds(double Low, double High)
{
    private static readonly Bounds Unknown = new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Bounds on an operation's result, from those on its operands.</summary>
    public static Bounds Of(Op op, bool isSquare, Bounds a, Bounds b, Bounds then, Bounds otherwise)
    {
        var result = op switch
        {
            Op.Add => new(a.Low + b.Low, a.High + b.High),
            Op.Subtract => new(a.Low - b.High, a.High - b.Low),
            Op.Multiply when isSquare => Product(a.Magnitude(), a.Magnitude()),
            Op.Multiply => Product(a, b),
            Op.Divide => b.Low > 0 || b.High < 0 ? Product(a, new(1 / b.High, 1 / b.Low)) : Unknown,
            Op.Sqrt => new(Math.Sqrt(Math.Max(a.Low, 0)), Math.Sqrt(a.High)),
            Op.Exp => new(Math.Exp(a.Low), Math.Exp(a.High)),
            Op.Log => new(Math.Log(Math.Max(a.Low, 0)), Math.Log(a.High)),
            Op.Sin => new(a.Passes(-Math.PI / 2) ? -1 : a.SinesOfEnds().Low,
                a.Passes(Math.PI / 2) ? 1 : a.SinesOfEnds().High),
            _ => IsLess(a, b) is { } less ? (less ? then : otherwise) : then.Join(otherwise),
        };
        return result.Low <= result.High ? result : Unknown;
    }

    /// <summary>Null when it could go either way.</summary>
    public static bool? IsLess(Bounds a, Bounds b) => a.High < b.Low ? true : a.Low >= b.High ? false : null;

    /// <summary>Bounds on the absolute value.</summary>
    public Bounds Magnitude() => new(Math.Max(0, Math.Max(Low, -High)), Math.Max(-Low, High));

    private static Bounds Between(double x, double y) => new(Math.Min(x, y), Math.Max(x, y));

    private static Bounds Product(Bounds a, Bounds b) =>
        Between(a.Low * b.Low, a.Low * b.High).Join(Between(a.High * b.Low, a.High * b.High));

    private Bounds Join(Bounds other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    private Bounds SinesOfEnds() => Between(Math.Sin(Low), Math.Sin(High));

    private bool Passes(double angle) => Math.Ceiling((Low - angle) / Math.Tau) <= (High - angle) / Math.Tau;
}
