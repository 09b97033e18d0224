using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Optimization;
using Lotka.Results;
using MathNet.Numerics.Distributions;

namespace Lotka.Checking;

/// <summary>
/// Profile likelihoods of one problem. No parameter has a prior: each point is a maximum over all the others, with the
/// knots integrated out.
/// </summary>
internal sealed class Profiler
{
    private const int Starts = 4, MostRestarts = 4;

    // An R0 is followed this factor beyond its estimate, and beyond 1.
    private const double R0Reach = 100;

    private readonly ModeSearch search;
    private readonly MarginalObjective objective;
    private readonly Optimum[] optima;

    public Profiler(Problem problem, RandomStream random, Workers workers)
    {
        search = new ModeSearch(problem, workers);
        objective = MarginalObjective.OfLikelihood(search, workers);
        optima = objective.Optima(Starts, derivativeFree: false, random);
    }

    /// <summary>
    /// Half of χ²'s 95% point. While cv is estimated, it is half of n·log(1 + t²/(n − p)), which is exact for n normal
    /// observations and p linear terms: χ² is too small for a short series.
    /// </summary>
    public static double CutOff(Problem problem)
    {
        if (!problem.Unknowns.Any(unknown => unknown.Name == Unknowns.Cv))
            return ChiSquared.InvCDF(1, 0.95) / 2;
        int periods = problem.Series.Observed, freedom = Math.Max(1, periods - (problem.Unknowns.Count - 1));
        return periods / 2.0 * Math.Log(1 + Math.Pow(StudentT.InvCDF(0, 1, freedom, 0.975), 2) / freedom);
    }

    public Profile Of(ProfileSubject subject)
    {
        var profile = Walked(subject)
            ?? new Profile(subject, $"{subject.Label} has no profile: no maximum of the likelihood was found.");
        double[] draw = search.Posterior.Solve([search.Mode.Centre.Centre])[0].Draw;
        return subject.Axis is { } axis && TradeOff.Of(subject.Problem, search.Posterior.Grid, draw, axis) is { } exact
            ? profile with { Estimate = null, Lower = null, Upper = null, Reason = exact }
            : profile;
    }

    // Each side is walked from the outermost optimum that the cut-off admits. A walk that finds a higher point
    // starts all again.
    private Profile? Walked(ProfileSubject subject)
    {
        double cutOff = CutOff(subject.Problem);
        ProfilePoint? Top(double[] start) => new ProfilePath(objective, subject, start).Top(start);
        List<ProfilePoint> tops = [.. optima.Where(optimum => optimum.LogDensity > optima[0].LogDensity - cutOff)
            .Select(optimum => Top(optimum.At)).OfType<ProfilePoint>()];
        for (int restarts = 0; tops.MaxBy(point => point.Height) is { } top; restarts++)
        {
            ProfilePoint[] admitted = [.. tops.Where(point => point.Height > top.Height - cutOff)];
            var sides = objective.Workers.Map(2, side => Side(subject, top, admitted, 2 * side - 1, cutOff));
            var highest = sides.SelectMany(side => side.Points).MaxBy(point => point.Height)!;
            if (highest.Height <= top.Height + MarginalObjective.SameHeight)
                return Profile.Of(subject, top, sides[0], sides[1], cutOff);
            if (restarts == MostRestarts)
                break;
            tops.Add(Top(highest.Position) is { } better && better.Height > highest.Height ? better : highest);
        }
        return null;
    }

    private ProfileWalk Side(ProfileSubject subject, ProfilePoint top, ProfilePoint[] admitted, int sign, double cutOff)
    {
        double limit = subject.Axis is { } axis
            ? (sign < 0 ? objective.Box.Lower : objective.Box.Upper)[axis]
            : sign * (Math.Max(0, sign * top.Value) + Math.Log(R0Reach));
        ProfileWalk From(ProfilePoint start) =>
            ProfileWalk.Of(new ProfilePath(objective, subject, start.Position).Move, start, limit, top.Height, cutOff);
        var (walk, outermost) = (From(top), admitted.MaxBy(point => sign * point.Value)!);
        return sign * outermost.Value > sign * walk.End && From(outermost) is var beyond
            ? beyond with { Points = [.. walk.Points, .. beyond.Points] }
            : walk;
    }
}
