using Lotka.Numerics;

namespace Lotka.Solvers;

internal delegate void SlopeFunction(double time, ReadOnlySpan<double> state, Span<double> slopes);

/// <summary>
/// A method for differential equations that chooses its own steps, and knows the solution inside the last one.
/// </summary>
/// <param name="tolerance">The relative error allowed in a step.</param>
/// <param name="order">The power of the step's length that its estimated error goes with.</param>
internal abstract class AdaptiveSolver(double[] start, double tolerance, int order, int stages)
{
    // A solution that needs more steps than this runs off to infinity, or is too stiff for the method.
    private const int MostStepsADay = 20_000;

    private double stepsAllowed = MostStepsADay;

    public double Time { get; private set; }

    public double[] State { get; } = [.. start];

    /// <summary>When the last step began.</summary>
    public double StepStart { get; private set; }

    /// <summary>The length that the next step will try.</summary>
    public double NextStep { get; private set; } = 0.01;

    /// <summary>
    /// About the last step's length times the fastest rate. An explicit method cannot take it much above 3.
    /// </summary>
    public abstract double Stiffness { get; }

    /// <summary>The state at the end of the step being tried.</summary>
    protected double[] Trial { get; } = new double[start.Length];

    protected double[][] Stages { get; } = Rows(stages, start.Length);

    protected double[] Error { get; } = new double[start.Length];

    /// <summary>At the share θ of the last step, the state is c0 + θ(c1 + (1 − θ)(c2 + θ(c3 + (1 − θ)c4))).</summary>
    protected double[][] Curve { get; } = Rows(5, start.Length);

    /// <summary>The least difference between two times near this one that counts.</summary>
    public static double Instant(double time) => 1e-14 * Math.Max(1, Math.Abs(time));

    /// <summary>
    /// Takes one step, which ends at <paramref name="end"/> at the latest. False when none can be taken.
    /// </summary>
    public bool StepToward(double end)
    {
        while (--stepsAllowed >= 0)
        {
            double h = Math.Min(NextStep, end - Time), shortest = Instant(Time);
            Try(h);
            double ratio = ErrorRatio(),
                factor = double.IsNaN(ratio) ? 0.2 : Math.Clamp(0.9 * Math.Pow(ratio, -1.0 / order), 0.2, 5);
            if (!(ratio <= 1) || h == NextStep)
                NextStep = Math.Max(h * factor, shortest);

            // No step is short enough to keep a relative error where a flow into an empty compartment jumps.
            if (ratio <= 1 || (h <= shortest && double.IsFinite(ratio)))
            {
                Accept(h, end);
                return true;
            }
        }
        return false;
    }

    /// <summary>The state at a time within the last step.</summary>
    public void Interpolate(double time, Span<double> state)
    {
        if (time >= Time)
        {
            State.CopyTo(state);
            return;
        }
        double theta = (time - StepStart) / (Time - StepStart), rest = 1 - theta;
        for (int i = 0; i < State.Length; i++)
            state[i] = Curve[0][i]
                + theta * (Curve[1][i] + rest * (Curve[2][i] + theta * (Curve[3][i] + rest * Curve[4][i])));
    }

    /// <summary>Goes on from where another method has got to.</summary>
    public void TakeOver(AdaptiveSolver other)
    {
        (Time, StepStart, NextStep, stepsAllowed) = (other.Time, other.Time, other.NextStep, other.stepsAllowed);
        other.State.CopyTo(State, 0);
    }

    protected void AddStages(double[] sum, double factor, double[] weights)
    {
        for (int stage = 0; stage < weights.Length; stage++)
            Vectors.AddScaled(sum, factor * weights[stage], Stages[stage]);
    }

    /// <summary>Fills <see cref="Trial"/> and <see cref="Error"/> for a step of this length.</summary>
    protected abstract void Try(double h);

    /// <summary>Fills the last three rows of <see cref="Curve"/> for the step just tried.</summary>
    protected abstract void Bend(double h);

    private static double[][] Rows(int count, int length) =>
        [.. Enumerable.Range(0, count).Select(_ => new double[length])];

    private void Accept(double h, double end)
    {
        for (int i = 0; i < State.Length; i++)
            (Curve[0][i], Curve[1][i]) = (State[i], Trial[i] - State[i]);
        Bend(h);
        Trial.CopyTo(State, 0);
        (StepStart, Time) = (Time, h == end - Time ? end : Time + h);
        stepsAllowed = Math.Min(MostStepsADay, stepsAllowed + MostStepsADay * h + (Time == end ? 0.9 : 0));
    }

    // An epidemic can grow back from a tiny remnant, so even tiny compartments are held to a relative error.
    private double ErrorRatio()
    {
        double worst = 0, floor = 1e-300;
        foreach (double size in State)
            floor = Math.Max(floor, 1e-30 * Math.Abs(size));
        for (int i = 0; i < State.Length; i++)
        {
            double size = Math.Max(Math.Abs(State[i]), Math.Abs(Trial[i]));
            worst = Math.Max(worst,
                double.IsFinite(size) ? Math.Abs(Error[i]) / (floor + tolerance * size) : double.NaN);
        }
        return worst;
    }
}
