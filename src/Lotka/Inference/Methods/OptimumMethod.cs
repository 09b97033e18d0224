using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Optimization;

namespace Lotka.Inference;

/// <summary>The methods that give one point: the posterior's mode, and the likelihood's maximum.</summary>
internal sealed class OptimumMethod(bool likelihood) : IInferenceMethod
{
    // With no priors to round it off, a likelihood has plateaus on which one start can come to rest.
    private const int LikelihoodStarts = 4;

    public string Description => likelihood
        ? "Maximum likelihood, with no priors on the parameters and no intervals."
        : "The posterior mode, with no intervals.";

    public string Describe(FitDiagnostics diagnostics) => diagnostics.Converged
        ? $"The {(likelihood ? "likelihood's maximum" : "mode")} was found. It comes with no intervals."
        : LaplaceMethod.NoMode;

    public InferenceResult Run(InferenceTask task)
    {
        var (search, settings, random, workers) = (task.Search, task.Settings, task.Random, task.Workers);
        if (!likelihood && settings is { Starts: null, DerivativeFree: false })
            return LaplaceMethod.At(search, [search.Mode.Centre.Centre]);

        var objective = likelihood
            ? MarginalObjective.OfLikelihood(search, workers)
            : MarginalObjective.OfPosterior(search, workers);
        var endings = objective.Optima(settings.Starts
            ?? (settings.DerivativeFree ? 1 : LikelihoodStarts), settings.DerivativeFree, random, task.Allowance());
        var best = endings[0];
        LocalOptimum[] optima = [.. endings.Where(ending => ending.Converged)
            .Select(ending => Described(ending, objective.Problem))];
        bool solvable = search.Posterior.StepError(best.At) <= 2 * Math.Max(ModeSearch.StepTolerance, search.StepError);
        string?[] warnings =
        [
            Failures(endings), Rivals(optima), likelihood ? Plateaus(objective, best) : null,
            solvable ? null
                : "The optimum lies at rates too fast for the solver's step. "
                    + $"Hold the fastest estimated rate with {Advice.Setting("set")}.",
        ];
        var found = LaplaceMethod.At(search, [best.At]);
        return found with
        {
            Diagnostics = found.Diagnostics with
            {
                Converged = best.Converged && solvable,
                Gradients = search.Gradients + objective.Gradients
            },
            IsCutShort = !best.Converged && objective.IsCutShort,
            Optima = optima,
            Warnings = [.. warnings.OfType<string>()],
        };
    }

    private static LocalOptimum Described(Optimum optimum, Problem problem) =>
        new(optimum.LogDensity, optimum.Starts,
            problem.Unknowns.ToDictionary(unknown => unknown.Name, unknown => problem.Value(unknown.Name, optimum.At)));

    private static string? Failures(Optimum[] endings) =>
        endings.Where(ending => !ending.Converged).Sum(ending => ending.Starts) is > 0 and var failed
        ? $"{failed} of {Wording.Count(endings.Sum(ending => ending.Starts), "start")} reached no optimum."
        : null;

    private static string? Rivals(LocalOptimum[] optima)
    {
        if (optima is not [var best, var next, ..])
            return null;
        string name = best.Parameters.Keys.MaxBy(key => Math.Abs(best.Parameters[key] - next.Parameters[key])
            / (best.Parameters[key] > 0 && next.Parameters[key] > 0 && !Unknowns.Waves.Contains(key)
                ? Math.Max(best.Parameters[key], next.Parameters[key])
                : 1))!;
        double lower = best.LogDensity - next.LogDensity;
        return $"The starts ended at {optima.Length} different optima, which summary.json lists. "
            + $"The figures are those of the highest, which {Wording.Count(best.Starts, "start")} reached. The next is "
            + (lower < MarginalObjective.SameHeight ? "just as high"
                : $"{Wording.Number(lower, 2)} lower in log density")
            + $", and has {name} = {Wording.Number(next.Parameters[name])} in place of "
            + $"{Wording.Number(best.Parameters[name])}.";
    }

    private static string? Plateaus(MarginalObjective objective, Optimum best)
    {
        var box = objective.Box;
        bool IsLevelToEdge(int axis)
        {
            double[] moved = [.. best.At];
            moved[axis] = 2 * moved[axis] < box.Lower[axis] + box.Upper[axis] ? box.Lower[axis] : box.Upper[axis];
            return objective.HeightAt(moved) > best.LogDensity - MarginalObjective.SameHeight;
        }

        string[] names = [.. objective.Problem.Unknowns.Where((_, axis) => IsLevelToEdge(axis))
            .Select(unknown => unknown.Name)];
        return names.Length == 0
            ? null
            : $"The likelihood has no peak in {string.Join(", ", names)}: it is as high at the edge of the search. "
                + $"{(names.Length == 1 ? "That value is not an estimate" : "Those values are not estimates")}; "
                + $"{Advice.Operation("profile")} shows what the counts rule out.";
    }
}
