using Lotka.Models;

namespace Lotka.Solvers;

/// <summary>A model's deterministic solution, taken forward in time.</summary>
internal sealed class Simulation
{
    /// <param name="transmission">
    /// In continuous time, the transmission parameter on each day; null to leave it as it is.
    /// </param>
    public Simulation(Model model, double[] start, Func<double, double>? transmission = null) =>
        Course = model.IsDiscrete ? new DiscreteCourse(model, start) : new ContinuousCourse(model, start, transmission);

    public Course Course { get; }

    /// <inheritdoc cref="Course.State"/>
    public ReadOnlySpan<double> State => Course.State;

    /// <summary>Whether the stiff solver has been needed so far.</summary>
    public bool WasStiff => Course is ContinuousCourse { WasStiff: true };

    /// <inheritdoc cref="Course.AdvanceTo"/>
    public double AdvanceTo(double day) => Course.AdvanceTo(day);
}
