using Lotka.Models;

namespace Lotka.Solvers;

/// <summary>
/// Keeps compartments from turning negative. It forgives a solver's own error, and refuses a model that overdraws one.
/// </summary>
internal sealed class ZeroFloor(Model model, double[] start)
{
    private readonly double[] peaks = [.. start], forgiven = new double[start.Length];
    private double highest = start.Max();

    public static InputException Overdrawn(Model model, int compartment, double day) =>
        new($"{model.States[compartment].Name} of {model.Name} falls below zero by day {Wording.Number(day)}. "
            + (model.IsDiscrete
                ? "The flows out of it may take at most what it holds."
                : "Each flow out of it must stop when it is empty."));

    /// <summary>
    /// Corrects a state that the solution goes on from. What is forgiven adds up, so that a slow drain is caught too.
    /// </summary>
    public void Lift(double[] state, double day)
    {
        for (int i = 0; i < peaks.Length; i++)
        {
            peaks[i] = Math.Max(peaks[i], state[i]);
            highest = Math.Max(highest, peaks[i]);
            forgiven[i] += Raise(state, i, day);
        }
    }

    /// <summary>Corrects a state that is only shown.</summary>
    public void Show(double[] state, double day)
    {
        for (int i = 0; i < peaks.Length; i++)
            Raise(state, i, day);
    }

    private double Raise(double[] state, int i, double day)
    {
        if (state[i] >= 0)
            return 0;
        (double lack, state[i]) = (-state[i], 0);
        return forgiven[i] + lack <= 1e-6 * peaks[i] + 1e-12 * highest ? lack : throw Overdrawn(model, i, day);
    }
}
