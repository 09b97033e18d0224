using Lotka.Numerics;

namespace Lotka.Solvers;

internal delegate void SlopeFunction(double time, ReadOnlySpan<double> state, Span<double> slopes);

/// <summary>The adaptive Runge–Kutta method of Dormand and Prince, of order 5, to a relative error of 1e-10 a step.</summary>
internal sealed class DormandPrince(SlopeFunction slopes, double[] start)
{
    private const double Tolerance = 1e-10;

    // A solution that needs more steps than this is stiff, or runs off to infinity.
    private const int MostStepsADay = 20_000;

    private static readonly double[] Times = [0, 1 / 5.0, 3 / 10.0, 4 / 5.0, 8 / 9.0, 1, 1];

    private static readonly double[][] Weights =
    [
        [],
        [1 / 5.0],
        [3 / 40.0, 9 / 40.0],
        [44 / 45.0, -56 / 15.0, 32 / 9.0],
        [19372 / 6561.0, -25360 / 2187.0, 64448 / 6561.0, -212 / 729.0],
        [9017 / 3168.0, -355 / 33.0, 46732 / 5247.0, 49 / 176.0, -5103 / 18656.0],
        [35 / 384.0, 0, 500 / 1113.0, 125 / 192.0, -2187 / 6784.0, 11 / 84.0],
    ];

    private static readonly double[] ErrorWeights = [71 / 57600.0, 0, -71 / 16695.0, 71 / 1920.0, -17253 / 339200.0, 22 / 525.0, -1 / 40.0];

    private readonly double[][] k = [.. Times.Select(_ => new double[start.Length])];
    private readonly double[] trial = new double[start.Length], error = new double[start.Length];
    private double step = 0.01, stepsAllowed = MostStepsADay;

    public double Time { get; private set; }

    public double[] State { get; } = [.. start];

    /// <summary>Solves up to exactly <paramref name="end"/>. False when that cannot be done, with <see cref="Time"/> as far as it got.</summary>
    public bool AdvanceTo(double end)
    {
        while (Time < end)
        {
            if (--stepsAllowed < 0)
                return false;
            double h = Math.Min(step, end - Time), ratio = Try(h);
            if (ratio > 1 || double.IsNaN(ratio) || h == step)
                step = h * (double.IsNaN(ratio) ? 0.2 : Math.Clamp(0.9 * Math.Pow(ratio, -0.2), 0.2, 5));
            if (!(ratio <= 1))
                continue;
            Time = h == end - Time ? end : Time + h;
            trial.CopyTo(State, 0);
            stepsAllowed = Math.Min(MostStepsADay, stepsAllowed + MostStepsADay * h + (Time == end ? 1 : 0));
        }
        return true;
    }

    // The step's error over the error allowed.
    private double Try(double h)
    {
        Array.Clear(error);
        for (int stage = 0; stage < Times.Length; stage++)
        {
            State.CopyTo(trial, 0);
            for (int earlier = 0; earlier < stage; earlier++)
                Vectors.AddScaled(trial, h * Weights[stage][earlier], k[earlier]);
            slopes(Time + Times[stage] * h, trial, k[stage]);
            Vectors.AddScaled(error, h * ErrorWeights[stage], k[stage]);
        }

        // An epidemic can grow back from a tiny remnant, so even tiny compartments are held to a relative error.
        double worst = 0, floor = 1e-30 * Vectors.Norm(State) + 1e-300;
        for (int i = 0; i < error.Length; i++)
            worst = Math.Max(worst, Math.Abs(error[i]) / (floor + Tolerance * Math.Max(Math.Abs(State[i]), Math.Abs(trial[i]))));
        return worst;
    }
}
