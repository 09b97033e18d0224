using Lotka.Data;

namespace Lotka.Forecasting;

/// <summary>A past forecast of one period, and the count that came.</summary>
/// <param name="Step">0 for the first period after the origin.</param>
internal sealed record Hindcast(int Origin, int Step, Period Period, Predictive Forecast, long Cases)
{
    public double Score => Forecast.Score(Cases);
}
