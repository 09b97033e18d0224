using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>
/// Tau-leaping by Anderson and Mattingly's trapezoidal rule: half a leap at the rates a(x), then half at 2a(x*) − a(x),
/// where x* is the state in between. Leavers are drawn from those who are there, so no count turns negative.
/// </summary>
internal sealed class LeapCourse : RandomCourse
{
    private readonly LeapPlan plan;
    private readonly Cohorts[] waits;
    private readonly double[] amounts, arrivals;

    public LeapCourse(LeapPlan plan, double[] start, RandomStream random)
        : base(plan.Network, start, random)
    {
        (this.plan, amounts, arrivals) = (plan, new double[Rates.Length], new double[start.Length]);
        waits = [.. Network.Delays.Select(delay => new Cohorts(delay, random))];
        Array.ForEach(waits, wait => wait.AddSettled(Values[wait.Delay.From], 0));
    }

    protected override void RunUntil(double day)
    {
        while (Now < day)
        {
            Values[^1] = Now + AdaptiveSolver.Instant(Now);
            Network.Evaluate(Values, Rates);
            double end = Math.Min(day, plan.End(Values, Now)), half = (end - Now) / 2;
            for (int flow = 0; flow < Rates.Length; flow++)
                amounts[flow] = half * Rates[flow];
            Leap(Now + half);

            Values[^1] = Now;
            Network.Evaluate(Values, amounts);
            for (int flow = 0; flow < Rates.Length; flow++)
                amounts[flow] = half * Math.Max(0, 2 * amounts[flow] - Rates[flow]);
            Leap(end);
        }
    }

    protected override void SetCount(int compartment, double count, bool inProportion)
    {
        var wait = Array.Find(waits, wait => wait.Delay.From == compartment);
        if (inProportion || count < Values[compartment])
            wait?.Rescale(Values[compartment], count);
        else
            wait?.AddSettled(count - Values[compartment], Now);
        Values[compartment] = count;
    }

    private void Leap(double end)
    {
        // Who leaves a delay's compartment follows from its cohorts instead.
        foreach (var wait in waits)
        {
            foreach (int flow in Network.Exits[wait.Delay.From])
                amounts[flow] = 0;
        }
        Draw(amounts);
        for (int flow = 0; flow < amounts.Length; flow++)
            Send(flow, amounts[flow]);
        foreach (var wait in waits)
        {
            var (done, lost) = wait.Pass(Now, end);
            Send(wait.Delay.Flow, done);
            Lose(wait, lost);
        }
        AdmitArrivals(end);
        Now = end;
    }

    // Those who are lost from one wait may arrive in another.
    private void AdmitArrivals(double end)
    {
        for (int index = 0; index < waits.Length; index++)
        {
            int compartment = waits[index].Delay.From;
            if (arrivals[compartment] == 0)
                continue;
            (double count, arrivals[compartment]) = (arrivals[compartment], 0);
            Lose(waits[index], waits[index].Enter(count, Now, end));
            index = -1;
        }
    }

    private void Lose(Cohorts wait, double count)
    {
        int[] exits = Network.Exits[wait.Delay.From];
        double whole = 0;
        foreach (int flow in exits)
            whole += amounts[flow] = plan.RatesEach[flow];
        Share(count, whole, exits, amounts);
        foreach (int flow in exits)
            Send(flow, amounts[flow]);
    }

    private void Send(int flow, double count)
    {
        Move(flow, count);
        if (Network.To[flow] is >= 0 and var to)
            arrivals[to] += count;
    }
}
