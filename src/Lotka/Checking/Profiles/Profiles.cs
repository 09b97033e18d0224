using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Checking;

/// <summary>Profile likelihoods, which tell whether the counts alone identify a parameter or R0.</summary>
public static class Profiles
{
    /// <summary>Profiles each name with no prior, whatever the method of the fit was.</summary>
    /// <param name="names">
    /// Parameters, estimated or not; or <c>r0</c>, which in a seasonal fit is the latest whole season's annual R0,
    /// and <c>r0:2019/20</c> another's. <c>r0_mean</c> and <c>r0_peak</c> take a season likewise.
    /// </param>
    /// <exception cref="InputException">A name stands for nothing that a profile could move.</exception>
    public static ProfileResult Run(FitResult fit, IEnumerable<string> names, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentNullException.ThrowIfNull(names);
        context = (context ?? new()).OrThreads(fit.Settings.Threads);
        var (plan, workers) = (new FitPlan(fit.Series, WithoutPriors(fit.Settings)), Workers.In(context));
        ProfileSubject[] subjects = [.. names.Distinct().Select(name => ProfileSubject.Of(name, plan, fit.Seasons))];
        if (subjects.Length == 0)
            throw new InputException("There is nothing to profile. Name a parameter, or r0.");

        // Subjects of one problem share the search for its optima.
        Dictionary<Problem, Profiler> profilers = [];
        Profiler For(Problem problem) => profilers.GetValueOrDefault(problem)
            ?? (profilers[problem] = new(problem, plan.Random.Split("draws"), workers));
        Profile Of(ProfileSubject subject, int done)
        {
            context.Report($"Profiling {subject.Label}", done, subjects.Length - done);
            return subject.Obstacle is null ? For(subject.Problem).Of(subject) : new Profile(subject, subject.Obstacle);
        }
        return new ProfileResult(fit, [.. subjects.Select(Of)]);
    }

    // The likelihood is that of mle, which holds whatever only a prior keeps in bounds, and has no scale of priors.
    private static FitSettings WithoutPriors(FitSettings settings) => settings with
    {
        Method = FitMethod.Mle,
        Dynamics = settings.UsesParticles ? FitDynamics.Deterministic : settings.Dynamics,
        Set = settings.Set.Where(pair => pair.Key != Unknowns.Swing).ToDictionary(),
        Priors = settings.Priors.Where(pair => pair.Key != Unknowns.Swing).ToDictionary(),
        Estimate = [.. settings.Estimate.Where(name => name != Unknowns.Swing)],
    };
}
