using Lotka.Fitting;

namespace Lotka.Inference;

/// <summary>Independent draws from the normal approximation around the mode.</summary>
internal sealed class LaplaceMethod : IInferenceMethod
{
    public const string NoMode = "NOT CONVERGED: no clear mode was found.";

    private const int Draws = 2000;

    public string Description =>
        "Draws from a Laplace approximation that follows the posterior's main curved ridges. Nothing checks it.";

    public static string SampleInstead => $"Leave out {Advice.Setting("method")}, to sample the posterior itself.";

    // An approximation can reach where the posterior is zero. Such draws are dropped, and many of them fail the fit.
    public static InferenceResult At(ModeSearch search, double[][] positions)
    {
        var solved =
            Array.FindAll(search.Posterior.Solve(positions, withMeans: false), one => double.IsFinite(one.LogDensity));
        if (solved.Length == 0)
            throw new InputException("The normal approximation lies where the model cannot be solved. "
                + $"{SampleInstead}");
        bool converged = search is { Mode.Converged: true, IsCutShort: false }
            && solved.Length >= 0.9 * positions.Length;
        var diagnostics = new FitDiagnostics(converged, maxRhat: null, minEss: null, divergences: null,
            draws: positions.Length == 1 ? 0 : solved.Length, search.Gradients);
        return new(Array.ConvertAll(solved, one => one.Draw), Array.ConvertAll(solved, one => one.LogDensity),
            diagnostics)
        {
            IsCutShort = search.IsCutShort,
            Warnings = solved.Length >= (1 - InferenceResult.MostUnsolved) * positions.Length ? [] :
            [
                $"{Wording.Count(positions.Length - solved.Length)} of the approximation's "
                    + $"{Wording.Count(positions.Length)} draws lie where the model cannot be solved, "
                    + $"and are left out. {SampleInstead}",
            ],
        };
    }

    public InferenceResult Run(InferenceTask task) => At(task.Search, task.Search.LaplacePositions(Draws, task.Random));

    public string Describe(FitDiagnostics diagnostics) =>
        diagnostics.Converged ? "The mode was found. The intervals are Laplace's approximation around it." : NoMode;
}
