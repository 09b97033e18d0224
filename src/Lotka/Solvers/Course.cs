using Lotka.Models;

namespace Lotka.Solvers;

/// <summary>One run of a model from day 0, by any method. It stops for each timed event.</summary>
internal abstract class Course(IReadOnlyList<Timetable.Entry> events)
{
    private int done;

    /// <summary>
    /// Each compartment's size, in the model's own units. On the day of an event it is the size just after.
    /// </summary>
    public abstract ReadOnlySpan<double> State { get; }

    private double NextEvent => done < events.Count ? events[done].Day : double.PositiveInfinity;

    /// <summary>The deterministic solution.</summary>
    /// <param name="transmission">In continuous time, the transmission parameter on each day, if it is driven.</param>
    public static Course Of(Model model, double[] start, Func<double, double>? transmission = null) =>
        model.IsDiscrete ? new DiscreteCourse(model, start) : new ContinuousCourse(model, start, transmission);

    /// <summary>Goes on to <paramref name="day"/>, and returns the cases reported on the way.</summary>
    public double AdvanceTo(double day)
    {
        double reported = 0;
        for (; NextEvent <= day; done++)
        {
            reported += Run(NextEvent, NextEvent);
            foreach (var (compartment, size, inProportion) in events[done].Changes(State))
                Resize(compartment, size, inProportion);
        }
        return reported + Run(day, NextEvent);
    }

    /// <summary>
    /// As <see cref="AdvanceTo"/>, with no event on the way. It may work ahead, but not past
    /// <paramref name="nextEvent"/>.
    /// </summary>
    protected abstract double Run(double day, double nextEvent);

    /// <param name="inProportion">Whether any who are added are like those already there, and not newcomers.</param>
    protected abstract void Resize(int compartment, double size, bool inProportion);
}
