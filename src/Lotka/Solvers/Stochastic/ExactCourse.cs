using Lotka.Compilation;
using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>
/// Gillespie's direct method, one individual at a time, racing against the stays that clocks end. Rates that change
/// with time are thinned: a move is proposed at a ceiling on the total rate, and happens with the share of it that the
/// rates then reach.
/// </summary>
internal sealed class ExactCourse : RandomCourse
{
    private readonly ExactPlan plan;
    private readonly Roster? roster;
    private readonly Bounds[] scratch;

    // The next proposal, NaN when the state has changed since it was drawn; and the ceiling, which holds
    // until it expires.
    private double proposal = double.NaN, ceiling, expiry;

    public ExactCourse(ExactPlan plan, double[] start, RandomStream random)
        : base(plan.Network, start, random, extraValues: plan.Biting is null ? 0 : start.Length)
    {
        (this.plan, scratch) = (plan, new Bounds[Network.Stretches is null ? 0 : plan.Rates.Size]);
        roster = plan.Biting is not null || plan.Clocked.Length > 0
            ? new Roster(plan, Values.AsSpan(..start.Length), random)
            : null;
    }

    protected override void RunUntil(double day)
    {
        while (true)
        {
            if (double.IsNaN(proposal))
                Propose();
            var (due, compartment) = roster?.FirstDue() ?? (double.PositiveInfinity, -1);
            double next = Math.Min(Math.Min(proposal, expiry), due);
            if (next > day)
                break;
            (Now, proposal) = (next, double.NaN);
            if (next == due)
                Take(plan.Clocks[compartment]!.Exit(Random), isDue: true);
            else if (next < expiry && Choose() is >= 0 and var flow)
                Take(flow, isDue: false);
        }
        Now = day;
    }

    protected override void SetCount(int compartment, double count, bool inProportion)
    {
        roster?.Resize(compartment, count, inProportion, Now);
        (Values[compartment], proposal) = (count, double.NaN);
    }

    private void Propose()
    {
        foreach (int host in plan.Biting?.Hosts ?? [])
            Values[plan.IsHost.Length + host] = roster!.Bites(host);
        Values[^1] = Now;
        (ceiling, expiry) = Network.Stretches is { } stretches
            ? CeilingUntil(Math.Min(Now + 1, stretches.Around(Now).End))
            : (Network.Evaluate(Values, Rates, plan.Rates), double.PositiveInfinity);
        proposal = Now + Random.Exponential() / ceiling;
    }

    // Bounds tighten as the time that they cover shrinks, so it is cut until few proposals can be wasted in it.
    private (double Ceiling, double Expiry) CeilingUntil(double end)
    {
        for (double margin = AdaptiveSolver.Instant(end); end - Now > 4 * margin;)
        {
            double bound = plan.Ceiling(Values, new(Now + margin, end - margin), scratch);
            if (bound * (end - Now) <= 100 || bound <= 4 * Network.Evaluate(Values, Rates, plan.Rates))
                return (bound, end);
            end = Now + (end - Now) / 4;
        }
        Values[^1] = end;
        return (Network.Evaluate(Values, Rates, plan.Rates), end);
    }

    private int Choose()
    {
        if (Network.Stretches is not null)
        {
            Values[^1] = Now;
            Network.Evaluate(Values, Rates, plan.Rates);
        }
        return Lottery.Pick(Rates, Random.Uniform() * ceiling);
    }

    private void Take(int flow, bool isDue)
    {
        if (roster?.Move(flow, isDue, Now) != false)
            Move(flow, 1);
    }
}
