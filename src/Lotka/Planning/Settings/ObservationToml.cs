using Lotka.Fitting;
using Lotka.Models.Language;

namespace Lotka.Planning;

/// <summary>The [observation] table of a settings file.</summary>
internal static class ObservationToml
{
    private const string Table = "observation", Estimated = "estimate";
    private static readonly string[] Noises = ["negative-binomial", "poisson"];

    public static ObservationModel Read(TomlSettings toml)
    {
        string? imported = toml.Text($"{Table}.imported");
        return new ObservationModel
        {
            Noise = (CountNoise?)toml.Choice($"{Table}.noise", Noises) ?? default,
            Fraction = toml.Number($"{Table}.fraction") ?? 1,
            CompletenessColumn = toml.Text($"{Table}.completeness"),
            DelayDays = toml.Number($"{Table}.delay_days"),
            AsOf = toml.Day($"{Table}.as_of"),
            LatestShares = toml.NumberList($"{Table}.latest_shares") ?? [],
            Changes = toml.Keys($"{Table}.changes").Select(day => (Day: day, Key: $"{Table}.changes.{day}")).ToDictionary(
                change => toml.DayOf(change.Key, change.Day),
                change => toml.Text(change.Key) == Estimated ? null : toml.Parsed(change.Key, Factor)),
        }.WithImported(imported);
    }

    public static IEnumerable<string?> Lines(ObservationModel model) =>
    [
        $"[{Table}]",
        TomlLine.Of("noise", Noises[(int)model.Noise]),
        TomlLine.Of("fraction", model.Fraction),
        TomlLine.Of("completeness", model.CompletenessColumn),
        TomlLine.Of("delay_days", model.DelayDays),
        TomlLine.Of("as_of", model.AsOf is { } day ? Wording.Date(day) : null),
        model.LatestShares.Count == 0 ? null : $"latest_shares = [{string.Join(", ", model.LatestShares.Select(Wording.Exact))}]",
        TomlLine.Of("imported", model.ImportedColumn) ?? TomlLine.Of("imported", model.ImportedPerDay),
        .. model.Changes.OrderBy(change => change.Key).Select(change => (Key: $"changes.{Wording.Date(change.Key)}", change.Value))
            .Select(change => TomlLine.Of(change.Key, change.Value) ?? TomlLine.Of(change.Key, Estimated)),
    ];

    private static double? Factor(string text) => ExpressionParser.NumberOrNull(text)
        ?? throw new InputException($"give the factor by which reporting changed, or \"{Estimated}\".");
}
