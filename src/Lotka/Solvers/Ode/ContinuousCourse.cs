using Lotka.Models;

namespace Lotka.Solvers;

/// <summary>The solution of a model's differential equations, with or without delays.</summary>
internal sealed class ContinuousCourse : Course
{
    private readonly Model model;
    private readonly RightHandSide equations;
    private readonly SwitchingSolver solver;
    private readonly Echoes echoes;
    private readonly ZeroFloor floor;
    private readonly double longestStep;
    private readonly bool isDriven;

    // The solver may be part of a step ahead of this state. Its last element is the cases of that step so far.
    private readonly double[] shown;
    private double stretchEnd;

    public ContinuousCourse(Model model, double[] start, Func<double, double>? transmission)
        : base(Timetable.Of(model))
    {
        (this.model, isDriven, shown) = (model, transmission is not null, [.. start, 0]);
        equations = new RightHandSide(model, transmission);
        solver = new SwitchingSolver(equations.Slopes, equations.Jacobian, shown);
        floor = new ZeroFloor(model, start);
        echoes = new Echoes(equations.Histories.Select(history => history.Days));
        echoes.JumpAt(0);
        longestStep = equations.Histories.Select(history => history.Days).Append(1e4).Min();
        Array.ForEach(equations.Histories, history => history.Change(1, start[history.Compartment]));
    }

    public override ReadOnlySpan<double> State => shown.AsSpan(..^1);

    public bool WasStiff => solver.WasEverStiff;

    protected override double Run(double day, double nextEvent)
    {
        double reported = -shown[^1];
        while (solver.Current.Time < day)
        {
            double[] state = solver.Current.State;
            foreach (var history in equations.Histories)
                state[history.Compartment] = history.Recount(state[history.Compartment], solver.Current.Time);
            floor.Lift(state, solver.Current.Time);
            (reported, state[^1]) = (reported + state[^1], 0);
            Step(day, nextEvent);
        }
        solver.Current.Interpolate(day, shown);
        floor.Show(shown, day);
        return reported + shown[^1];
    }

    protected override void Resize(int compartment, double size, bool inProportion)
    {
        double before = shown[compartment];
        bool scales = before > 0 && (inProportion || size < before);
        Array.Find(equations.Histories, history => history.Compartment == compartment)
            ?.Change(scales ? size / before : size > 0 ? 1 : 0, scales ? 0 : size - before);
        shown[compartment] = solver.Current.State[compartment] = size;
        echoes.JumpAt(solver.Current.Time);
    }

    private void Step(double day, double nextEvent)
    {
        double now = solver.Current.Time;
        if (now >= stretchEnd)
        {
            if (equations.Forcing.JumpsAt(now))
                echoes.JumpAt(now);
            stretchEnd = equations.Forcing.SmoothUntil(now, Math.Min(nextEvent, echoes.After(now)));
            equations.Confine(now, stretchEnd);
        }

        // A stiff step's curve is less exact than its end, and a caller's own curve may not reach past the day.
        double end = Math.Min(Math.Min(stretchEnd, now + longestStep), solver.IsStiff || isDriven ? day : stretchEnd);
        if (!solver.StepToward(end))
        {
            throw new InputException($"{model.Name} cannot be solved past day {Wording.Number(now)}: "
                + "a rate there is undefined or infinite, or changes more than 10,000 times a day. "
                + "Check the parameters and the start.");
        }
        equations.Remember(solver.Current);
    }
}
