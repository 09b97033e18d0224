using System.Globalization;
using System.Numerics;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Planning;

namespace Lotka.Regions;

/// <summary>
/// Partial pooling in two stages. Each region is first fitted alone. Each is then fitted again, with the priors for its
/// seasonal shape and its rates that the other regions predict. The level of transmission is never pooled: it is what
/// the user asks about.
/// </summary>
internal sealed class Pooling
{
    private const int LeastRegions = 3;

    private readonly PooledParameter[] shared;

    /// <param name="plan">Of any region: they all have the same unknowns.</param>
    public Pooling(FitPlan plan, int regions)
    {
        if (regions < LeastRegions)
            throw new InputException($"{Advice.Setting("pool")} needs {LeastRegions} regions with enough data, "
                + $"and there {(regions == 1 ? "is" : "are")} {regions}. Leave it out.");

        // A prior that the user gave stands. So does a mere range: the regions would only pass its prior around.
        var free = plan.Problem.Unknowns.Where(unknown => !plan.Settings.Priors.ContainsKey(unknown.Name)
            && (!unknown.IsCarried || plan.Model.Parameters.Any(parameter =>
                parameter.Name == unknown.Name && parameter.Role == ParameterRole.Estimated)))
            .ToDictionary(unknown => unknown.Name);
        PooledParameter? Of(int harmonic, params string[] names) =>
            names.All(free.ContainsKey)
                ? new PooledParameter(harmonic, Array.ConvertAll(names, name => free[name]))
                : null;
        PooledParameter?[] all = [Of(1, Unknowns.Waves[1..3]), Of(2, Unknowns.Waves[3..5]),
            .. plan.Problem.EstimatedRates.Select(rate => Of(0, rate))];
        shared = [.. all.OfType<PooledParameter>()];
        if (shared.Length == 0 || !plan.Settings.UsesPriors)
            throw new InputException($"{Advice.Setting("pool")} has nothing to pool: this fit has no seasonal shape "
                + "or rate whose prior it could set. Leave it out.");
    }

    public IReadOnlyList<string> Names => [.. shared.SelectMany(quantity => quantity.Parts).Select(part => part.Name)];

    /// <summary>
    /// The second stage takes only a mean and a spread from the first, which Laplace's method gives cheaply.
    /// </summary>
    public static BatchRegion[] FirstStage(BatchRegion[] regions) =>
        Array.ConvertAll(regions, region => region with { Settings = region.Settings.ByLaplace() });

    /// <param name="alone">The first stage's result for each region.</param>
    public BatchRegion[] SecondStage(BatchRegion[] regions, IReadOnlyList<RegionResult> alone)
    {
        var priors = Array.ConvertAll(regions, region => region.Settings.Priors.ToDictionary());
        foreach (var quantity in shared)
        {
            Gaussian?[] posteriors = [.. alone.Select(quantity.Posterior)];
            var hierarchy =
                new NormalHierarchy(quantity.Alone, quantity.Parts.Length, [.. posteriors.OfType<Gaussian>()]);
            foreach (var (index, region) in regions.Index().Where(entry => entry.Item.Series is not null))
                quantity.SetPriors(priors[index], hierarchy.Predict(posteriors[index]), region.Series!.Span.Start);
        }
        return [.. regions.Zip(priors,
            (region, own) => region with { Settings = region.Settings with { Priors = own } })];
    }

    // The log of a rate (harmonic 0), or the coefficients of a cosine and its sine.
    private sealed record PooledParameter(int Harmonic, Unknown[] Parts)
    {
        private const double DeviationsInInterval = 2 * 1.959964;

        public Gaussian Alone => new(Parts[0].Mean, Parts[0].Spread);

        public Gaussian? Posterior(RegionResult region)
        {
            if (region.Status != RegionStatus.Converged)
                return null;
            double At(int part, Func<Estimate, double?> end) =>
                Parts[part].Coordinate(end(region.Parameters[Parts[part].Name].Estimate)!.Value);
            double variance = Enumerable.Range(0, Parts.Length).Average(part =>
                Math.Pow((At(part, one => one.Upper) - At(part, one => one.Lower)) / DeviationsInInterval, 2));
            var median = new Complex(At(0, one => one.Value), Harmonic == 0 ? 0 : At(1, one => one.Value));
            return new Gaussian(median * ToCalendar(region.Span!.Start), Math.Sqrt(variance));
        }

        // Rounding keeps fit.toml readable, and spares most regions a new fit when one other region's
        // counts are corrected.
        public void SetPriors(Dictionary<string, Prior> priors, Gaussian predicted, DateOnly start)
        {
            var mean = predicted.Mean / ToCalendar(start);
            double spread = Math.Ceiling(100 * predicted.Spread) / 100;
            if (Harmonic == 0)
            {
                double median =
                    double.Parse(Wording.Number(Math.Exp(mean.Real), figures: 3), CultureInfo.InvariantCulture);
                priors[Parts[0].Name] = Prior.LogNormal(median, spread);
                return;
            }
            foreach (var (part, centre) in Parts.Zip([mean.Real, mean.Imaginary]))
                priors[part.Name] = Prior.Normal((long)Math.Round(100 * centre) / 100.0, spread);
        }

        // A series' waves count time from its own first day. This turns them to a day that all regions share.
        private Complex ToCalendar(DateOnly start) =>
            Complex.FromPolarCoordinates(1, 2 * Math.PI * Harmonic * start.DayNumber / TransmissionCurve.Year);
    }
}
