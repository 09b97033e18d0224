namespace Lotka.Solvers;

/// <summary>The result of a simulation.</summary>
/// <param name="Runs">What <see cref="Recorder.Record"/> gave for each run; without chance there is one.</param>
/// <param name="Method">The method's name, for a reader.</param>
internal sealed record Trajectories(Recorder Recorder, double[][] Runs, string Method, bool IsStochastic)
{
    /// <summary>The deterministic solution.</summary>
    public static Trajectories Solve(Recorder recorder, double[] start)
    {
        var simulation = new Simulation(recorder.Model, start);
        double[] cells = recorder.Record(simulation.Course);
        string method = recorder.Model.IsDiscrete ? "discrete steps" : simulation.WasStiff ? "the stiff solver" : "adaptive Runge–Kutta";
        return new(recorder, [cells], method, IsStochastic: false);
    }

    /// <summary>One cell of every run.</summary>
    public double[] Across(int row, int column) => Numerics.Statistics.Column(Runs, row * Recorder.Columns.Length + column);
}
