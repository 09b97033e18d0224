namespace Lotka.Compilation.Kernels;

/// <summary>
/// exp, log and sin written out in the graph's own operations. A call would empty the vector registers in the middle of
/// a step, and written out they give the same bits at every vector width.
/// </summary>
internal static class Elementary
{
    private const double Log2High = 0.693147180369123816490, Log2Low = 1.90821492927058770002e-10;
    private const double SmallestNormal = 2.2250738585072014e-308, TwoToThe52 = 4503599627370496;
    private const int ExponentBias = 1023;

    /// <summary>Within about one unit in the last place. Arguments beyond ±708 count as ±708.</summary>
    public static Node Exp(Node argument)
    {
        var graph = argument.Graph;
        var x = argument.Max(graph.Constant(-708)).Min(graph.Constant(708));

        // e^x = 2^n · e^r. Adding 1.5·2^52 rounds to a whole number and leaves n + bias in the lowest bits.
        const double Shift = 1.5 * TwoToThe52 + ExponentBias;
        var shifted = 1 / Math.Log(2) * x + Shift;
        var n = shifted - Shift;
        var r = x + -Log2High * n + -Log2Low * n;

        double[] taylor = new double[13];
        for (int k = 0; k < taylor.Length; k++)
            taylor[k] = k == 0 ? 1 : taylor[k - 1] / (k + 1);
        return (1 + r * Polynomial(r, taylor)) * graph.Apply(Op.ToExponent, shifted);
    }

    /// <summary>Within about two units in the last place. A subnormal argument counts as zero.</summary>
    public static Node Log(Node x)
    {
        var graph = x.Graph;

        // x = 2^n · m, with m between √½ and √2.
        var biased = graph.Apply(Op.Or, graph.Apply(Op.FromExponent, x), graph.Constant(TwoToThe52))
            - (TwoToThe52 + ExponentBias);
        var fraction = graph.Apply(Op.Or,
            graph.Apply(Op.And, x, graph.Constant(Ops.FromBits((1UL << Ops.MantissaBits) - 1))), graph.One);
        var root = graph.Constant(Math.Sqrt(2));
        Node m = Node.IfLess(fraction, root, fraction, 0.5 * fraction),
            n = Node.IfLess(fraction, root, biased, biased + 1);

        // log m = 2·atanh s. The term x − x carries a NaN or an infinity through as NaN.
        var s = (m - 1) / (m + 1);
        double[] series = [.. Enumerable.Range(0, 10).Select(k => 2.0 / (2 * k + 1))];
        var log = x - x + Log2Low * n + s * Polynomial(s.Square(), series) + Log2High * n;
        var outside = Node.IfLess(x, graph.Zero, graph.Constant(double.NaN), graph.Constant(double.NegativeInfinity));
        return Node.IfLess(x, graph.Constant(SmallestNormal), outside, log);
    }

    /// <summary>Within about 1e-15 of the argument's size, or of 1.</summary>
    public static Node Sin(Node x)
    {
        const double Shift = 1.5 * TwoToThe52;
        var r = x + -2 * Math.PI * (0.5 / Math.PI * x + Shift - Shift);
        double[] taylor = new double[15];
        for (int k = 0; k < taylor.Length; k++)
            taylor[k] = k == 0 ? 1 : -taylor[k - 1] / (2 * k * (2 * k + 1));
        return r * Polynomial(r.Square(), taylor);
    }

    // Estrin's scheme: pairs of terms do not wait for each other, as they would in Horner's.
    private static Node Polynomial(Node x, double[] coefficients)
    {
        Node[] terms = Array.ConvertAll(coefficients, x.Graph.Constant);
        for (var power = x; terms.Length > 1; power = power.Square())
            terms = [.. terms.Chunk(2).Select(pair => pair.Length == 1 ? pair[0] : pair[0] + pair[1] * power)];
        return terms[0];
    }
}
