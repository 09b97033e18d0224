using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>
/// The stage that runs at each period's end. It turns the model's reports into the period's expected count.
/// </summary>
internal sealed class PeriodStage
{
    private readonly List<Func<int, double>> columns = [];

    /// <param name="reported">The variable in which the period's reports add up.</param>
    /// <param name="variation">The variance that chance gives those reports, over their squared mean.</param>
    public PeriodStage(DrivenModel driven, Node reported, Node? variation = null, bool empties = true)
    {
        var (surveillance, periods) = (driven.Problem.Surveillance, driven.Problem.Series.Observations);
        Stage = driven.Computation.Stage();
        if (empties)
            Stage.Set(reported, driven.Graph.Zero);
        var share = driven.Reporting * Column(index => surveillance.Share(periods[index].Period));
        foreach (var change in surveillance.EstimatedChanges)
            share *= 1 + Column(index => change.ShareAfter(periods[index].Period)) * (driven[change.Unknown.Name] - 1);
        Expected = share * reported;
        var noise = driven.Problem.Has(Unknowns.Cv) ? driven[Unknowns.Cv].Square() : driven.Graph.Zero;
        Dispersion = variation is null ? noise : noise + variation * (1 + noise);
        NoiseShare = variation is null ? driven.Graph.One : noise * (1 + variation) / Dispersion;
    }

    public Stage Stage { get; }

    public Node Expected { get; }

    /// <summary>The count has a variance of mean + this·mean². It is cv², and what chance adds.</summary>
    public Node Dispersion { get; }

    /// <summary>The share of <see cref="Dispersion"/> that chance alone would not give.</summary>
    public Node NoiseShare { get; }

    /// <summary>Data that the stage reads, given a period's index.</summary>
    public Node Column(Func<int, double> value)
    {
        columns.Add(value);
        return Stage.Column();
    }

    /// <summary>Keeps a value from every period.</summary>
    public Output Output(Node value) => Stage.Output(value);

    public void AddTo(Schedule schedule, int period) =>
        schedule.Add(Stage, [.. columns.Select(column => column(period))]);
}
