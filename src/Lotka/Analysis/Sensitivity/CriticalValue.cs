using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>The value of a parameter, or the shared value of a family, at which R0 crosses 1.</summary>
/// <param name="Value">Of several, the nearest to the model's own value; null when there is none.</param>
/// <param name="Meaning">On which side infection spreads, or why there is no such value.</param>
internal sealed record CriticalValue(string Name, double? Value, string Meaning)
{
    // Short steps first, so that a narrow window nearby is not stepped over.
    private static readonly double[] Factors = [1.1, 1.25, 1.5, 2, 3, 5, 10, 30, 100, 1e3, 1e4, 1e6, 1e9, 1e12];

    public static CriticalValue Of(Model model, string name)
    {
        var members = model.Members(name);
        if (members[0].Role == ParameterRole.Size)
        {
            throw new InputException($"{name} is the size of an index, so it takes only whole values. "
                + $"Sweep it: {Advice.Setting("sweep", $"{name}=1..10")}");
        }
        if (!model.HasInfectionFlow)
            return new(name, null, "the model has no R0");
        if (!members.Any(model.FlowsUse))
            return new(name, null, "R0 does not depend on it");
        double own = members.Average(member => member.Value);
        return Search(name, own > 0 ? own : 1e-3,
            value => ModelAnalysis.IfPossible(() => model.With([new(name, value)]))?.Relation.R0);
    }

    private static CriticalValue Search(string name, double start, Func<double, double?> r0At)
    {
        // The values spread outward, so each new one is at an end of those tried.
        SortedList<double, double> tried = [];
        foreach (double value in Factors.SelectMany(factor => new[] { start / factor, start * factor })
            .Prepend(start).Append(0))
        {
            if (r0At(value) is not (>= 0 and var r0) || !tried.TryAdd(value, r0) || tried.Count == 1)
                continue;
            int low = tried.IndexOfKey(value) == 0 ? 0 : tried.Count - 2;
            bool rises = tried.Values[low + 1] > 1;
            if (tried.Values[low] > 1 == rises)
                continue;
            double Excess(double x) => Math.Log(r0At(x) ?? double.NaN);
            double root = Roots.Find(Excess, tried.Keys[low], tried.Keys[low + 1], 1e-14 * tried.Keys[low + 1]);
            return Math.Abs(Excess(root)) < 1e-6
                ? new(name, root, $"infection spreads {(rises ? "above" : "below")} this value")
                : new(name, null, $"R0 jumps past 1 at {Wording.Number(Math.Round(root, 12))}");
        }
        return new(name, null, WhyNone(tried));
    }

    private static string WhyNone(SortedList<double, double> tried)
    {
        if (!tried.Values.Any(double.IsFinite))
            return "R0 is not finite at any value";
        var (least, most) = (tried.Values.Min(), tried.Values.Max());
        return most <= least * (1 + 1e-9) ? $"R0 is {Wording.Number(least)} whatever its value"
            : (least > 1
                ? $"R0 stays at {Wording.Number(least)} or more"
                : $"R0 stays at {Wording.Number(most)} or less")
                + $" from {Wording.Number(tried.Keys[0])} to {Wording.Number(tried.Keys[^1])}";
    }
}
