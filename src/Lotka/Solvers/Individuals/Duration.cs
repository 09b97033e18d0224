using Lotka.Models.Language;
using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>The shape of the distribution of a stay in a compartment. The model gives its mean.</summary>
/// <param name="Draw">A stay, as a multiple of the mean.</param>
internal sealed record Duration(Func<RandomStream, double> Draw)
{
    public const string Forms = "fixed, exponential, gamma:SHAPE or lognormal:CV";

    public static Duration Fixed { get; } = new(_ => 1);

    /// <summary>Null when the text is none of <see cref="Forms"/>, or its number is out of range.</summary>
    public static Duration? Parse(string text) =>
        text.ToLowerInvariant().Split(':', StringSplitOptions.TrimEntries) switch
        {
            ["fixed"] => Fixed,
            ["exponential"] => new(random => random.Exponential()),
            ["gamma", var number] when ExpressionParser.NumberOrNull(number) is >= 0.01 and <= 1e6 and var shape =>
                new(random => random.Gamma(shape) / shape),
            ["lognormal", var number] when ExpressionParser.NumberOrNull(number) is >= 0 and <= 10 and var cv =>
                LogNormal(Math.Log(1 + cv * cv)),
            _ => null,
        };

    private static Duration LogNormal(double variance) =>
        new(random => Math.Exp(Math.Sqrt(variance) * random.Normal() - variance / 2));
}
