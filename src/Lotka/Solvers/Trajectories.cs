using Lotka.Files;

namespace Lotka.Solvers;

/// <param name="Runs">What <see cref="Recorder.Record"/> gave for each run; without chance there is one.</param>
/// <param name="Method">The method's name, for a reader.</param>
internal sealed record Trajectories(Recorder Recorder, double[][] Runs, string Method, bool IsStochastic)
{
    /// <summary>A row for each day of each run. Only random runs are numbered.</summary>
    public ResultRows Rows
    {
        get
        {
            var (days, width, skipped) = (Recorder.Days, Recorder.Columns.Length, IsStochastic ? 0 : 1);
            string?[] Row(int run, int row)
            {
                double[] numbers = [run + 1, days[row], .. Runs[run].AsSpan(row * width, width)];
                return Array.ConvertAll(numbers[skipped..], ResultRows.Cell);
            }

            string[] headings = ["run", "day", .. Recorder.Columns];
            return new(headings[skipped..], Runs.SelectMany((_, run) => days.Select((_, row) => Row(run, row))));
        }
    }

    public static Trajectories Solve(Recorder recorder, double[] start, CancellationToken cancellation)
    {
        var course = Course.Of(recorder.Model, start);
        double[] cells = recorder.Record(course, cancellation);
        string method = course is not ContinuousCourse continuous ? "discrete steps"
            : continuous.WasStiff ? "the stiff solver"
            : "adaptive Runge–Kutta";
        return new(recorder, [cells], method, IsStochastic: false);
    }

    /// <summary>One cell of every run.</summary>
    public double[] Across(int row, int column) =>
        Numerics.Statistics.Column(Runs, row * Recorder.Columns.Length + column);
}
