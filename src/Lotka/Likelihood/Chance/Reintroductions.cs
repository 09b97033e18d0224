using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Likelihood;

/// <summary>
/// Infections that arrive unnoticed from elsewhere. Without them, cases after a long run of zeros could come only from
/// a chain that had stayed hidden all along.
/// </summary>
internal static class Reintroductions
{
    public const string Name = "reintroductions";
    public const double Usual = 0.1;

    /// <summary>Their number a year. The prior, one a decade within a factor of 20, is an assumption.</summary>
    public static Unknown Of(Model model) => Unknown.Positive(
        model.Parameters.Any(parameter => parameter.Name == Name) ? Name + "_of_fit" : Name, new(Usual, 1.5));

    /// <summary>They are shared equally among the compartments that new infections enter.</summary>
    public static Slopes AddTo(Slopes slopes, DrivenModel driven)
    {
        var model = driven.Problem.Model;
        int[] entries = [.. model.Flows.Where(flow => flow.IsInfection)
            .Select(flow => model.IndexOf(flow.To)).OfType<int>().Distinct()];
        var each = driven[Of(model).Name] / (TransmissionCurve.Year * entries.Length);
        Node Into(int state) => entries.Contains(state) ? each / driven.Scales[state] : driven.Graph.Zero;
        return slopes with
        {
            States = [.. slopes.States.Select((slope, state) => slope + Into(state))],
            Entering = [.. slopes.Entering.Zip(driven.AtStart.Delays, (rate, delay) => rate + Into(delay.From))],
        };
    }
}
