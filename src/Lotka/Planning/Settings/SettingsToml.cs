using System.Collections;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;

namespace Lotka.Planning;

/// <summary>A record of settings as the lines of a settings file.</summary>
internal static class SettingsToml
{
    public static TSettings Read<TSettings>(TomlSettings toml, TSettings? defaults = null)
        where TSettings : class, new() =>
        Setting.Of<TSettings>().Where(setting => setting.Declared.InFile)
            .Aggregate(defaults ?? new TSettings(), (settings, setting) => Read(toml, setting, settings));

    /// <summary>Every setting but those that name a file, which a fit's folder holds itself.</summary>
    public static IEnumerable<string> Lines(FitSettings settings) =>
        Entries(settings).GroupBy(entry => entry.Table).OrderBy(table => table.Key != "").SelectMany(table =>
            (table.Key == "" ? [] : new[] { "", $"[{table.Key}]" })
                .Concat(table.Where(entry => entry.Name != "").Select(entry => $"{entry.Name} = {entry.Value}")));

    /// <summary>The lines of the settings that follow from the data where they are not chosen.</summary>
    public static IEnumerable<string> Derivable(FitSettings settings) => Keyed(settings)
        .Where(pair => pair.Key.Split('.')[0] is "population" or "season_start" or "population_by_year")
        .Select(pair => $"{pair.Key} = {pair.Value}");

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

    private static TSettings Read<TSettings>(TomlSettings toml, Setting setting, TSettings settings)
        where TSettings : class
    {
        string key = setting.Key;
        if (setting.Kind == SettingKind.Table)
        {
            return toml.Keys(key).Aggregate(settings, (before, name) =>
                toml.Parsed($"{key}.{name}", text => setting.WithEntry(before, name, text))!);
        }
        string? one = setting.Kind switch
        {
            SettingKind.List => null,
            SettingKind.Switch => toml.Switch(key)?.ToString(),
            _ when setting.Syntax.Type == typeof(Model) => toml.ModelName(key),
            _ when setting.Syntax.Type == typeof(PlausibleRange) =>
                toml.Texts(key) is { } ends ? string.Join(" .. ", ends) : null,
            _ => setting.Syntax.IsFile ? toml.PathOf(key) : toml.Text(key),
        };
        string[] texts = setting.Kind == SettingKind.List ? toml.Texts(key) ?? [] : one is null ? [] : [one];
        return texts is [] ? settings : toml.Guarded(key, () => setting.With(settings, texts));
    }

    private static IEnumerable<(string Table, string Name, string Value)> Entries(FitSettings settings)
    {
        foreach (var setting in Setting.Of<FitSettings>()
            .Where(setting => setting.Declared.InFile && !setting.Syntax.IsFile))
        {
            int dot = setting.Key.LastIndexOf('.');
            var (table, name, syntax) = (setting.Key[..Math.Max(0, dot)], setting.Key[(dot + 1)..], setting.Syntax);
            if (setting.Kind == SettingKind.Table)
            {
                // A table that every front end offers keeps its heading when it is empty, for a user to fill in.
                if (setting.Help is not null)
                    yield return (setting.Key, "", "");
                foreach (var (key, value) in setting.Entries(settings))
                    yield return (setting.Key, key is string text ? TomlSettings.Quoted(text) : ValueText.Of(key),
                        syntax.Toml(value));
            }
            else if (setting.ValueIn(settings) is IEnumerable items and not string)
            {
                yield return (table, name, $"[{string.Join(", ", items.Cast<object>().Select(syntax.Toml))}]");
            }
            else if (setting.ValueIn(settings) is { } value && (value, setting.Usual) is not (false, false))
            {
                yield return (table, name, syntax.Toml(value));
            }
        }
    }

    private static Dictionary<string, string> Keyed(FitSettings settings) => Entries(settings)
        .ToDictionary(entry => $"{entry.Table}.{entry.Name.Trim('"')}".TrimStart('.'), entry => entry.Value);
}
