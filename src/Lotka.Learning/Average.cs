using Lotka.Forecasting;
using Lotka.Numerics;

namespace Lotka.Learning;

/// <summary>
/// Negative binomial counts around the recent mean, with no growth and no season. It stands in for the transmission
/// model where cases are few. Nothing then tells whether the latest ones will go on, so means with short and long
/// memories are mixed.
/// </summary>
internal sealed class Average(History known, int ahead, RandomStream random) : IForecaster
{
    private const int DrawsAMemory = 500;

    private static readonly double[] HalfLifeMonths = [1, 3, 12, 36];

    public IForecaster MovedTo(History later) => new Average(later, ahead, random);

    public Predictive[] Predict()
    {
        if (known.Unreported == known.Origin)
            throw new InputException("It needs a count whose reports have largely arrived.");
        var draws = HalfLifeMonths.SelectMany(months => Enumerable.Repeat(Recent(known.Periods(months)), DrawsAMemory));
        return [.. Enumerable.Repeat(Predictive.OfCounts([.. draws], random.Split(known.Origin)), ahead)];
    }

    // Half a case is added, as Jeffreys' prior does. The scatter is the counts' own beyond Poisson's, plus the mean's
    // error.
    private (double Mean, double Cv) Recent(int halfLife)
    {
        (double Weight, long Cases)[] past = [.. known.Cases[..^known.Unreported].Reverse().Index()
            .Where(entry => entry.Item is not null)
            .Select(entry => (Math.Pow(0.5, (double)entry.Index / halfLife), entry.Item!.Value))];
        double periods = past.Sum(seen => seen.Weight), cases = past.Sum(seen => seen.Weight * seen.Cases) + 0.5;
        double mean = cases / periods;
        double variance = past.Sum(seen => seen.Weight * Math.Pow(seen.Cases - mean, 2)) / periods;
        return (mean, Math.Sqrt(Math.Max(0, variance - mean) / (mean * mean) + 1 / cases));
    }
}
