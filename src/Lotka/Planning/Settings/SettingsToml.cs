using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Storage;

namespace Lotka.Planning;

/// <summary><see cref="FitSettings"/> as the lines of a settings file.</summary>
internal static class SettingsToml
{
    public static FitSettings Read(TomlSettings toml)
    {
        var defaults = new FitSettings();
        return new FitSettings
        {
            Model = toml.Model("model"),
            Population = toml.Number("population"),
            PopulationChanges = toml.Switch("population_changes") ?? false,
            PopulationByYear = toml.Numbers("population_by_year").ToDictionary(
                pair => Wording.DateOrNull($"{pair.Key}-07-01")?.Year
                    ?? throw toml.Error($"population_by_year.{pair.Key}",
                        "give a year and its people, as in 2020 = 5_800_000."),
                pair => pair.Value),
            Observation = ObservationToml.Read(toml),
            Covariates = toml.Texts("covariates") ?? defaults.Covariates,
            Climate = toml.PathOf("climate") is { } weather ? ClimateData.Read(weather) : null,
            Lags = toml.Small("lags") ?? defaults.Lags,
            SeasonStart = toml.Parsed<int?>("season_start", text => Seasons.ParseMonth(text)),
            Transmission = (Transmission?)toml.Choice("transmission", SettingsFile.Transmissions)
                ?? defaults.Transmission,
            Window = toml.Parsed("window", Window.Parse),
            Method = (FitMethod?)toml.Choice("method", SettingsFile.Methods) ?? defaults.Method,
            Estimate = toml.Texts("estimate") ?? defaults.Estimate,
            Set = toml.Numbers("set"),
            Priors = toml.Keys("priors")
                .ToDictionary(name => name, name => toml.Parsed($"priors.{name}", Prior.Parse)!),
            MaxDraws = toml.Small("max_draws") ?? defaults.MaxDraws,
            Starts = toml.Small("starts"),
            DerivativeFree = toml.Switch("derivative_free") ?? false,
            Particles = toml.Small("particles"),
            Seed = toml.Whole("seed") ?? defaults.Seed,
        };
    }

    /// <summary>Every setting but the model and the climate file, which a fit's folder holds as files.</summary>
    public static IEnumerable<string> Lines(FitSettings settings)
    {
        string?[] lines =
        [
            TomlLine.Of("population", settings.Population),
            settings.PopulationChanges ? "population_changes = true" : null,
            TomlLine.Of("season_start", settings.SeasonStart),
            TomlLine.Of("transmission", SettingsFile.Transmissions[(int)settings.Transmission]),
            TomlLine.Of("window", settings.Window?.ToString()),
            TomlLine.Of("covariates", settings.Covariates),
            TomlLine.Of("lags", settings.Lags),
            TomlLine.Of("method", SettingsFile.Word(settings.Method)),
            TomlLine.Of("estimate", settings.Estimate),
            TomlLine.Of("max_draws", settings.MaxDraws),
            TomlLine.Of("starts", settings.Starts),
            settings.DerivativeFree ? "derivative_free = true" : null,
            TomlLine.Of("particles", settings.Particles),
            FormattableString.Invariant($"seed = {settings.Seed}"),
            .. ByYear(settings),
            "",
            "[set]",
            .. settings.Set.Select(pair => TomlLine.Of(TomlSettings.Quoted(pair.Key), pair.Value)),
            "",
            "[priors]",
            .. settings.Priors.Select(pair => TomlLine.Of(TomlSettings.Quoted(pair.Key), pair.Value.ToString())),
            "",
            .. ObservationToml.Lines(settings.Observation),
        ];
        return lines.OfType<string>();
    }

    /// <summary>The lines of the settings that follow from the data where they are not chosen.</summary>
    public static IEnumerable<string> Derivable(FitSettings settings) =>
        new[] { TomlLine.Of("population", settings.Population), TomlLine.Of("season_start", settings.SeasonStart) }
            .OfType<string>().Concat(ByYear(settings));

    /// <summary>
    /// Remarks on what followed from the data. They are no settings, so a fit to other data finds its own.
    /// </summary>
    public static IEnumerable<string> Derived(CaseSeries series, FitSettings asked, FitSettings used)
    {
        string?[] all =
        [
            used.Population is not { } people || asked.Population is not null ? null
                : used.PopulationByYear.Count > 0 ? $"People: {Wording.Exact(people)}, the mean over the years."
                : people == series.Population ? $"People: {Wording.Exact(people)}, the mean of the file's column."
                : people >= PopulationSize.Unlimited ? "People: not known, so nobody is depleted by infection."
                : $"People: {Wording.Exact(people)}, as set in the model.",
            .. used.PopulationByYear.Where(_ => asked.PopulationByYear.Count == 0).OrderBy(pair => pair.Key)
                .Select(pair =>
                    $"People in {Wording.Exact(pair.Key)}: {Wording.Exact(pair.Value)}, from the file's column."),
            asked.SeasonStart is null && used.SeasonStart is { } month
                ? $"Seasons start in month {month}, which has the fewest cases a day."
                : null,
        ];
        string[] lines = [.. all.OfType<string>().Select(line => $"#   {line}")];
        return lines.Length == 0 ? [] : ["# Derived from the data, and not chosen:", .. lines, ""];
    }

    /// <summary>
    /// The first way in which some settings differ from the original ones; null if they are the same.
    /// </summary>
    public static string? Difference(FitSettings original, FitSettings other)
    {
        Dictionary<string, string> was = Keyed(original), now = Keyed(other);
        return was.Keys.Union(now.Keys).Select(key => (was.GetValueOrDefault(key), now.GetValueOrDefault(key)) switch
        {
            (var then, null) => $"it lacks {key} = {then}",
            (null, var value) => $"it has {key} = {value}, and the fit did not",
            var (then, value) => then == value ? null : $"it gives {key} = {value}, and the fit had {then}",
        }).FirstOrDefault(difference => difference is not null);
    }

    private static IEnumerable<string> ByYear(FitSettings settings) =>
        settings.PopulationByYear.OrderBy(pair => pair.Key)
            .Select(pair => TomlLine.Of($"population_by_year.{Wording.Exact(pair.Key)}", pair.Value)!);

    private static Dictionary<string, string> Keyed(FitSettings settings)
    {
        Dictionary<string, string> values = [];
        string table = "";
        foreach (string line in Lines(settings))
        {
            if (line is ['[', .. var name, ']'])
                table = name + ".";
            else if (line.Split(" = ", 2) is [var key, var value])
                values[table + key.Trim('"')] = value;
        }
        return values;
    }
}
