using Lotka.Data;
using Lotka.Models;
using Lotka.Planning;

namespace Lotka.Fitting;

/// <summary>The choices behind growth rates, and behind R0 from them.</summary>
public sealed record GrowthSettings
{
    /// <inheritdoc cref="FitSettings.SeasonStart"/>
    [Setting("season_start", "MONTH", "1 to 12, or a month's name. Default: the month with the fewest cases.",
        Least = 1, Most = 12)]
    public int? SeasonStart { get; init; }

    /// <summary>The periods that start within this span are the one rise. By default each season's is found.</summary>
    [Setting("window", "FROM..TO", "Use these periods as the one rise.")]
    public Period? Window { get; init; }

    /// <summary>Its rates turn λ into R0. By default <c>seiars-sei</c>.</summary>
    [Setting("model", "MODEL", $"A name from the catalogue, or a model file. Default: {FitPlan.DefaultModel}.")]
    public Model? Model { get; init; }

    /// <summary>Values for the model's parameters, by name. They are then not drawn from their ranges.</summary>
    [Setting("set", "NAME=VALUE", "Change a parameter. Repeatable.")]
    public IReadOnlyDictionary<string, double> Set { get; init; } = new Dictionary<string, double>();

    /// <summary>Fixes the draws behind <see cref="SeasonResult.R0GrowthWithAssumptions"/>.</summary>
    [Setting("seed", "N", "Fixes every random number.")]
    public long Seed { get; init; } = 1;

    internal Model ChosenModel() => (Model ?? Model.Load(FitPlan.DefaultModel)).With(Set);

    internal string[] IdleSettings() => Window is null || SeasonStart is null
        ? []
        : [$"{Advice.Setting("season_start")} has no effect: {Advice.Setting("window")} gives the one rise."];
}
