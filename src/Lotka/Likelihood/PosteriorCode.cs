using Lotka.Compilation;
using Lotka.Compilation.Kernels;

namespace Lotka.Likelihood;

/// <summary>
/// A problem's log posterior: the sum of its terms, written forward and compiled once. Its gradient is derived.
/// </summary>
internal sealed class PosteriorCode
{
    private readonly Dynamics dynamics;
    private readonly Lazy<Executable> executable;

    /// <param name="shortestStep">
    /// Of any grid that the code will run on. It sets how many steps a delay must remember.
    /// </param>
    public PosteriorCode(Problem problem, double shortestStep, Backend backend)
    {
        var driven = new DrivenModel(problem);
        dynamics = new Dynamics(driven, shortestStep);
        Terms =
        [
            driven.Priors,
            .. problem.Latents.Select(process => process.Term(dynamics)),
            .. dynamics.Chance is { } counts ? [counts] : problem.Streams.Select(stream => stream.Term(dynamics)),
        ];
        var sum = new LogSum(driven.Computation,
            Terms.Select(term => term.Initial).OfType<Node>().Aggregate((a, b) => a + b));
        foreach (var term in Terms)
            term.AddTo(sum);
        (LogDensity, Mean) = (sum.Total, dynamics.Periods.Output(dynamics.Expected));
        Dispersion = dynamics.Periods.Output(dynamics.Periods.Dispersion);
        executable = new(() => new Executable(driven.Computation, LogDensity, backend));
    }

    public Problem Problem => dynamics.Driven.Problem;

    public IReadOnlyList<IPosteriorTerm> Terms { get; }

    public Executable Executable => executable.Value;

    public Node LogDensity { get; }

    /// <summary>Each period's expected count.</summary>
    public Output Mean { get; }

    public Output Dispersion { get; }

    /// <param name="feedback">Null when transmission is constant.</param>
    public Schedule Schedule(TimeGrid grid, Feedback? feedback)
    {
        var schedule = dynamics.Schedule(grid, feedback is null ? null : feedback.Row);
        foreach (var term in Terms)
            term.AddTo(schedule);
        return schedule;
    }
}
