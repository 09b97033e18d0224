using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>Fills the derivative of each slope (a row) in each state (a column).</summary>
internal delegate void JacobianFunction(double time, ReadOnlySpan<double> state, Matrix jacobian);

/// <summary>
/// Hairer and Wanner's RODAS, a Rosenbrock method of order 4 for stiff equations, to a relative error of 1e-9 a step.
/// </summary>
internal sealed class Rosenbrock(SlopeFunction slopes, JacobianFunction derivatives, double[] start)
    : AdaptiveSolver(start, tolerance: 1e-9, order: 4, stages: Times.Length)
{
    private const double Gamma = 0.25;

    private static readonly double[] Times = [0, 0.386, 0.21, 0.63, 1, 1],
        DriftWeights = [0.25, -0.1043, 0.1035, -0.0362, 0, 0];

    private static readonly double[][] A =
    [
        [],
        [1.544],
        [0.9466785280815826, 0.2557011698983284],
        [3.314825187068521, 2.896124015972201, 0.9986419139977817],
        [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950],
        [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950, 1],
    ];

    private static readonly double[][] C =
    [
        [],
        [-5.6688],
        [-2.430093356833875, -0.2063599157091915],
        [-0.1073529058151375, -9.594562251023355, -20.47028614809616],
        [7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160],
        [8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054],
    ];

    private static readonly double[][] CurveWeights =
    [
        [10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662],
        [-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872],
    ];

    private readonly double[] drift = new double[start.Length];
    private readonly Matrix jacobian = new(start.Length);
    private readonly LuDecomposition system = new(start.Length);

    public override double Stiffness => (Time - StepStart) * jacobian.Diagonal().Max(Math.Abs);

    // Each stage solves (1/(γh) − J)·u = f(t + αh, y + Σa·u) + Σc·u/h + d·h·∂f/∂t.
    protected override void Try(double h)
    {
        derivatives(Time, State, jacobian);
        system.Factor(1 / (Gamma * h), jacobian);
        MeasureDrift(Math.Min(h / 4, 1e-8 * Math.Max(1, Time)));
        for (int stage = 0; stage < Times.Length; stage++)
        {
            State.CopyTo(Trial, 0);
            AddStages(Trial, 1, A[stage]);
            slopes(Time + Times[stage] * h, Trial, Stages[stage]);
            AddStages(Stages[stage], 1 / h, C[stage]);
            Vectors.AddScaled(Stages[stage], h * DriftWeights[stage], drift);
            system.Solve(Stages[stage]);
        }
        Stages[^1].CopyTo(Error, 0);
        Vectors.AddScaled(Trial, 1, Error);
    }

    protected override void Bend(double h)
    {
        for (int row = 0; row < CurveWeights.Length; row++)
        {
            Array.Clear(Curve[2 + row]);
            AddStages(Curve[2 + row], 1, CurveWeights[row]);
        }
    }

    // ∂f/∂t is a difference, since time also acts through the past of a delay, which the graph cannot differentiate.
    private void MeasureDrift(double gap)
    {
        slopes(Time + gap, State, Trial);
        slopes(Time + 2 * gap, State, drift);
        Vectors.AddScaled(drift, -1, Trial);
        Vectors.Scale(drift, 1 / gap);
    }
}
