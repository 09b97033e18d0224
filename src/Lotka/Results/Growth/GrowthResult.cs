using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Views;

namespace Lotka.Results;

/// <summary>The growth rate of each season's rise, and the R0 that the Euler–Lotka relation gives for it.</summary>
[TypeFormatterSource]
public sealed class GrowthResult : IResult
{
    private static readonly SeasonColumn[] Columns =
    [
        new("Rise", season =>
            season.Window is { } rise ? FormattableString.Invariant($"{rise.Start:MMM}-{rise.End:MMM}") : "-"),
        SeasonText.Lambda,
        new(">Doubling", season => season.DoublingDays is { } days ? $"{Wording.Count(days.Value)} d" : "-"),
        SeasonText.RiseR0,
        new("Any rates", season => SeasonText.Interval(season.R0GrowthWithAssumptions)),
    ];

    internal GrowthResult(CaseSeries series, GrowthRelation relation, IReadOnlyList<SeasonRise> rises)
    {
        (Series, Model, Rises) = (series, relation.Model, rises);
        Seasons = SeasonText.Listed(SeasonGrowth.Of(series, rises, relation));
    }

    /// <summary>The counts.</summary>
    public CaseSeries Series { get; }

    /// <summary>The model whose rates turned λ into R0, with the values that were set.</summary>
    public Model Model { get; }

    /// <summary>Each season, or the one window. The figures that need a fit are null.</summary>
    public IReadOnlyList<SeasonResult> Seasons { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <inheritdoc/>
    public View View => View.Join(SeasonText.Table(Series, Seasons, Columns), View.Sentences(
        $"Intervals are 95%. R0 of the rise takes the rates of {Model.Name} as known; \"any rates\" also draws them "
        + $"from their ranges. Both describe the rise, not the year: for annual R0, use {Advice.Operation("fit")}."));

    internal IReadOnlyList<SeasonRise> Rises { get; }

    /// <inheritdoc/>
    public string ToJson()
    {
        GrowthJson[] seasons = [.. Seasons.Select(season => new GrowthJson(season))];
        return JsonText.Of(new RisesJson(Series.Region, Model.Name, seasons, Series.Notes), GrowthTypes.Default);
    }

    /// <summary>The warnings, and a table of the seasons.</summary>
    public override string ToString() => View.Of(this).ToString();
}
