using Lotka.Compilation;
using Lotka.Data;

namespace Lotka.Likelihood;

/// <summary>A period's expected count for each case that the model reports in it, in a stage that runs once a period.</summary>
internal sealed class ReportedShare(DrivenModel driven, Stage periods)
{
    private readonly Surveillance surveillance = driven.Problem.Surveillance;

    public Node Value { get; } = driven.Problem.Surveillance.EstimatedChanges.Aggregate(
        periods.Column(), (share, change) => share * (1 + periods.Column() * (driven[change.Unknown.Name] - 1)));

    /// <summary>The data of the columns that this gave the stage.</summary>
    public double[] Row(Period period) =>
        [surveillance.Share(period), .. surveillance.EstimatedChanges.Select(change => change.ShareAfter(period))];
}
