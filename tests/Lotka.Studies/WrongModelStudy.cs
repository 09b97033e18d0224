using Lotka.Models;
using Lotka.Planning;

namespace Lotka.Studies;

/// <summary>What a fit makes of series from another model.</summary>
internal static class WrongModelStudy
{
    // Four stages in a row make a gamma distribution of shape 4, with the old mean.
    private const string GammaLatency = """
        model gamma-latency extends seiars-sei
        index k in 1 .. 3
        population people: L[k]
        population mosquitoes: W[k]
        remove E -> I
        remove V_E -> V_I
        E -> L[1] : 4 * eps each
        L[k] -> L[k + 1] : 4 * eps each
        L[3] -> I : 4 * eps each
        L[k] -> : d each
        V_E -> W[1] : 4 * eps_V each
        W[k] -> W[k + 1] : 4 * eps_V each
        W[3] -> V_I : 4 * eps_V each
        W[k] -> : mu each
        start E    = first_month * acute / (4 * eps)
        start L[k] = E
        start I    = 4 * eps * E / (r + q + d)
        start A    = first_year * reservoir * r / ((r + q + d) * (eta * q + d))
        start R    = first_year / (omega + d)
        start S    = N - 4 * E - I - A - R
        start V_E  = beta_V * m * (I + sigma * A) / (mu + 4 * eps_V)
        start W[k] = V_E * (4 * eps_V / (mu + 4 * eps_V)) ^ k
        start V_I  = 4 * eps_V * W[3] / mu
        start V_S  = m * N - V_E - sum(k: W[k]) - V_I
        """;

    [Study("wrong-model", "bias and coverage of each R0 figure when the series come from another model")]
    public static void Run()
    {
        var usual = Model.Load(FitPlan.DefaultModel);
        World.Report(
            new("the fitted model", usual),
            new("stochastic dynamics", usual) { Stochastic = true },
            new("gamma-distributed latency", Model.Parse(GammaLatency, "gamma-latency.model")),
            new("half the cases unreported", usual) { Reported = 0.5 },
            new("asymptomatic for 200 days, not 100", usual.With([new("eta", 0.025)])));
    }
}
