using System.Numerics;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>
/// The fate of a small disturbance of an equilibrium. Eigenvalues are rates per day, or logs of a step's multipliers.
/// </summary>
/// <param name="Leading">The eigenvalue with the largest real part.</param>
/// <param name="Wave">The eigenvalue of the longest-lasting wave, if one would be seen.</param>
internal sealed record Stability(Complex Leading, Complex? Wave)
{
    /// <summary>"neutral" when some disturbance neither grows nor fades.</summary>
    public string Verdict => Leading.Real < 0 ? "stable" : Leading.Real > 0 ? "unstable" : "neutral";

    /// <summary>Days from one crest of the wave to the next.</summary>
    public double? Period => 2 * Math.PI / Wave?.Imaginary;

    /// <summary>Null when nothing can change, a rate has no slope there, or the eigenvalues cannot be found.</summary>
    public static Stability? At(Model model, double[] equilibrium)
    {
        var jacobian = ConservedTotals.Removed(model, equilibrium, Jacobian.At(model, equilibrium));
        if (jacobian is not { IsFinite: true } || Eigenvalues.Of(jacobian) is not { } values)
            return null;
        double scale = values.Max(value => value.Magnitude);
        Complex[] rates = [.. values.Select(value => Rate(value, scale, model.IsDiscrete))
            .OrderByDescending(rate => rate.Real)];

        // A wave is seen if it leads, or if it swings before it fades and no plain growth hides it.
        bool IsSeen(Complex rate, int place) =>
            rate.Imaginary > 0 && (place == 0 || (rate.Imaginary > -rate.Real && rates[0].Real <= 0));
        return new Stability(rates[0], rates.Where(IsSeen).Cast<Complex?>().FirstOrDefault());
    }

    // Rounding splits a repeated eigenvalue into a complex pair, and moves a zero off the axis.
    private static Complex Rate(Complex eigenvalue, double scale, bool discrete)
    {
        var value = new Complex(eigenvalue.Real,
            Math.Abs(eigenvalue.Imaginary) > 1e-7 * scale ? Math.Abs(eigenvalue.Imaginary) : 0);
        var rate = discrete ? Complex.Log(1 + value) : value;
        return Math.Abs(rate.Real) > 1e-12 * scale ? rate : new Complex(0, rate.Imaginary);
    }
}
