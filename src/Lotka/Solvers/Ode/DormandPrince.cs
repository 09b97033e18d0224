using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>
/// The explicit Runge–Kutta method of Dormand and Prince, of order 5, to a relative error of 1e-10 a step.
/// </summary>
internal sealed class DormandPrince(SlopeFunction slopes, double[] start)
    : AdaptiveSolver(start, tolerance: 1e-10, order: 5, stages: Times.Length)
{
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

    private static readonly double[] ErrorWeights =
        [71 / 57600.0, 0, -71 / 16695.0, 71 / 1920.0, -17253 / 339200.0, 22 / 525.0, -1 / 40.0];

    private static readonly double[] CurveWeights =
    [
        -12715105075 / 11282082432.0, 0, 87487479700 / 32700410799.0, -10690763975 / 1880347072.0,
        701980252875 / 199316789632.0, -1453857185 / 822651844.0, 69997945 / 29380423.0,
    ];

    private readonly double[] sixthStage = new double[start.Length];

    // The last two stages are at the same time, so their slopes differ only through the state.
    public override double Stiffness =>
        (Time - StepStart) * Vectors.Norm(Vectors.Difference(Stages[6], Stages[5]))
        / (Vectors.Norm(Vectors.Difference(Trial, sixthStage)) + 1e-300);

    protected override void Try(double h)
    {
        for (int stage = 0; stage < Times.Length; stage++)
        {
            double[] point = stage == 5 ? sixthStage : Trial;
            State.CopyTo(point, 0);
            AddStages(point, h, Weights[stage]);
            slopes(Time + Times[stage] * h, point, Stages[stage]);
        }
        Array.Clear(Error);
        AddStages(Error, h, ErrorWeights);
    }

    protected override void Bend(double h)
    {
        for (int i = 0; i < State.Length; i++)
        {
            Curve[2][i] = h * Stages[0][i] - Curve[1][i];
            Curve[3][i] = Curve[1][i] - h * Stages[6][i] - Curve[2][i];
        }
        Array.Clear(Curve[4]);
        AddStages(Curve[4], h, CurveWeights);
    }
}
