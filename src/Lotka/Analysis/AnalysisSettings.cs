using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>What to work out beyond the figures that every analysis has.</summary>
public sealed record AnalysisSettings
{
    /// <summary>The days to give the generation kernel for.</summary>
    [Setting("kernel", "N", "Also give the generation kernel, for this many days.")]
    public int? KernelDays { get; init; }

    /// <summary>The parameters to find the value of at which R0 is 1.</summary>
    [Setting("critical", "NAME", "Find the value at which R0 is 1. Repeatable.")]
    public IReadOnlyList<string> Critical { get; init; } = [];

    /// <summary>A parameter to vary, as in <c>m=0.5..10</c>, or two for a grid.</summary>
    [Setting("sweep", "NAME=LOW..HIGH", "Vary a parameter. Give it twice for a grid.")]
    public IReadOnlyList<string> Sweep { get; init; } = [];

    /// <summary>The values in each sweep; by default 21.</summary>
    [Setting("points", "N", "Values in each sweep. Default: 21.")]
    public int? Points { get; init; }

    /// <summary>Whether to find Sobol indices of R0 over the parameters' ranges.</summary>
    [Setting("sobol", help: "Share out the variance of R0 over the parameters' ranges.")]
    public bool Sobol { get; init; }

    /// <summary>The samples for those; by default 16,384, or fewer for a large model.</summary>
    [Setting("samples", "N", "Samples for the Sobol indices. Default: 16,384, or fewer for a large model.")]
    public int? Samples { get; init; }

    /// <summary>Fixes the samples.</summary>
    [Setting("seed", "N", "Fixes every random number.")]
    public long Seed { get; init; } = 1;

    /// <summary>Checks every setting, and gives the values of each sweep.</summary>
    internal SweepAxis[] CheckedAxes(Model model)
    {
        if (Sweep.Count > 2)
        {
            throw new InputException($"{Advice.Setting("sweep", Sweep[2])}: at most two parameters can be swept. "
                + $"Fix the others with {Advice.Setting("set")}.");
        }
        Check("points", Points, 2, Sweep.Count > 1 ? 300 : 10_000, "values");
        Check("samples", Samples, 64, 1_000_000, "samples");
        Check("kernel", KernelDays, 1, 36_500, "days");
        if (Points is not null && Sweep.Count == 0)
        {
            throw new InputException($"{Advice.Setting("points")} has no effect without a sweep. "
                + $"Add one, as in {Advice.Setting("sweep", "m=1..10")}.");
        }
        if (Samples is not null && !Sobol)
            throw new InputException($"{Advice.Setting("samples")} has no effect without {Advice.Setting("sobol")}.");
        return [.. Sweep.Select(text => SweepAxis.Parse(model, text, Points ?? 21))];
    }

    private static void Check(string key, int? number, int least, int most, string what)
    {
        if (number < least || number > most)
        {
            throw new InputException(
                $"{Advice.Setting(key, Wording.Exact(number.Value))}: give {least} to {Wording.Count(most)} {what}.");
        }
    }
}
