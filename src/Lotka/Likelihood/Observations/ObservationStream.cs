using Lotka.Compilation;
using Lotka.Data;

namespace Lotka.Likelihood;

/// <summary>How observations scatter around their mean. A log probability is the two parts less log(count!).</summary>
internal interface IObservationFamily
{
    Node MeanPart(Node count, Node mean);

    /// <summary>The part that does not hold the mean.</summary>
    Node CountPart(Node count);
}

/// <summary>
/// Data with a value for each period, the formula of the state that gives their mean, and their family.
/// </summary>
/// <param name="Counts">Null where a period is missing.</param>
/// <param name="Mean">In the stage that ends each period.</param>
internal sealed record ObservationStream(
    IReadOnlyList<long?> Counts, Func<Dynamics, Node> Mean, Func<PeriodStage, IObservationFamily> Family)
{
    // It keeps 0·log 0 out of the sum.
    private const double Tiny = 1e-200;

    /// <summary>The reported cases.</summary>
    public static ObservationStream Of(CaseSeries series) => new(
        [.. series.Observations.Select(observation => observation.Cases)],
        dynamics => dynamics.Expected,
        periods => new NegativeBinomial(periods.Dispersion));

    /// <summary>Its whole log likelihood.</summary>
    public IPosteriorTerm Term(Dynamics dynamics) => new Likelihood(this, dynamics);

    /// <summary>The log probability of each period's count, which is 0 where that is missing; and the count.</summary>
    public (Node LogProbability, Node Count) Pointwise(PeriodStage periods, Node mean)
    {
        var (family, (observed, count)) = (Family(periods), Columns(periods));
        var logFactorial = periods.Column(period => NegativeBinomial.LogFactorial(Counts[period] ?? 0));
        return (observed * (family.MeanPart(count, mean + Tiny) + (family.CountPart(count) - logFactorial)), count);
    }

    private (Node Observed, Node Count) Columns(PeriodStage periods) =>
        (periods.Column(period => Counts[period] is null ? 0 : 1), periods.Column(period => Counts[period] ?? 0));

    // The sum of the pointwise values, with the costly part computed once for each distinct count.
    private sealed class Likelihood(ObservationStream stream, Dynamics dynamics) : IPosteriorTerm
    {
        private Stage? distinct;

        public void AddTo(LogSum sum)
        {
            var (family, (observed, count)) = (stream.Family(dynamics.Periods), stream.Columns(dynamics.Periods));
            sum.Add(dynamics.Periods.Stage, observed * family.MeanPart(count, stream.Mean(dynamics) + Tiny));
            distinct = dynamics.Driven.Computation.Stage();
            Node times = distinct.Column(), value = distinct.Column(), logFactorial = distinct.Column();
            sum.Add(distinct, times * (family.CountPart(value) - logFactorial));
        }

        public void AddTo(Schedule schedule)
        {
            foreach (var (count, times) in stream.Counts.OfType<long>().CountBy(count => count))
                schedule.Add(distinct!, times, count, NegativeBinomial.LogFactorial(count));
        }
    }
}
