using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>
/// Chain-binomial steps of a discrete-time model: each individual takes a flow with the chance that the flow's
/// amount implies.
/// </summary>
internal sealed class ChainCourse(FlowNetwork network, double[] start, RandomStream random)
    : RandomCourse(network, start, random)
{
    protected override void RunUntil(double day)
    {
        while (Now + 1 <= day)
        {
            Values[^1] = Now++;
            Network.Evaluate(Values, Rates);
            CheckChances();
            Draw(Rates);
            for (int flow = 0; flow < Rates.Length; flow++)
                Move(flow, Rates[flow]);
        }
    }

    private void CheckChances()
    {
        for (int compartment = 0; compartment < Network.Exits.Length; compartment++)
        {
            double leaving = 0;
            foreach (int flow in Network.Exits[compartment])
                leaving += Rates[flow];
            if (leaving > Values[compartment] * (1 + 1e-9))
                throw ZeroFloor.Overdrawn(Network.Model, compartment, Now);
        }
    }
}
