using Lotka.Analysis;
using Lotka.Data;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Tests.Fitting;

/// <summary>A synthetic outbreak of the published model, with its true λ and R0.</summary>
internal sealed record SimulatedOutbreak(CaseSeries Series, double Lambda, double R0)
{
    /// <summary>
    /// The adaptive solver takes a tiny infection through a long burn-in, so the start owes nothing to the
    /// fit's eigenvector.
    /// </summary>
    public static SimulatedOutbreak Of(double r0, PeriodKind kind, int periods, double firstCases,
        double cv, RandomStream random)
    {
        var model = Model.Load("seiar-sei").With([new("N", 1e12)]);
        model = model.With([new("m", 5 * r0 / NextGeneration.Of(model).R0)]);
        double lambda = NextGeneration.Of(model).GrowthRateAt(r0), burnIn = lambda > 0.01 ? 15 / lambda : 1500;
        double[] start = InfectionFreeState.Of(model);
        start[model.IndexOfState("I")] = Math.Exp(-lambda * burnIn);
        var simulation = Course.Of(model, start);
        simulation.AdvanceTo(burnIn);

        var first = new DateOnly(2021, 2, 1);
        var blank = new CaseSeries(kind, first, new long?[periods]);
        double[] means = [.. blank.Observations.Select(row =>
            simulation.AdvanceTo(burnIn + row.Period.Next.DayNumber - first.DayNumber))];
        return new(new CaseSeries(kind, first,
            means.Select(mean => (long?)random.NegativeBinomial(firstCases * mean / means[0], cv))), lambda, r0);
    }
}
