using System.Collections.Concurrent;
using System.Reflection;

namespace Lotka;

/// <summary>
/// How messages, warnings and reports name what a user could change or run. This class names the library's own members.
/// A front end derives from it, to name its flags or its controls instead.
/// </summary>
public class Advice
{
    private static readonly Advice OfLibrary = new();
    private static readonly AsyncLocal<Advice?> Chosen = new();

    private static readonly ConcurrentDictionary<Assembly, SettingAttribute.Declaration[]> Declarations = [];

    private static readonly Dictionary<string, string> Members = new()
    {
        ["fit"] = "FitJob.Run",
        ["resume"] = "FitJob.Resume",
        ["r0"] = "Growth.Run",
        ["data"] = "DataFile.Read",
        ["climate"] = "DataFile.ReadClimate",
        ["models"] = "Model.Load",
        ["analyze"] = "Model.Analyze",
        ["simulate"] = "Model.Simulate",
        ["profile"] = "Profiles.Run",
        ["compare"] = "Comparison.Run",
        ["check"] = "PredictiveChecks.Run",
        ["calibrate"] = "Calibration.Run",
        ["forecast"] = "Forecast.Run",
        ["scenario"] = "Scenarios.Compare",
        ["batch"] = "BatchJob.Run",
    };

    /// <summary>
    /// The advice of the work that this thread does or starts. Like the current culture, it flows to new threads and
    /// tasks. A stored fit keeps the words that it was made with.
    /// </summary>
    public static Advice Current
    {
        get => Chosen.Value ?? OfLibrary;
        set => Chosen.Value = value;
    }

    /// <summary>"Did you mean …?" for the nearest of the known names, or else the list of them.</summary>
    public static string Suggest(string unknown, IEnumerable<string> known) => Wording.Suggest(unknown, known);

    internal static string Setting(string key, string? value = null) => Current.NameSetting(key, value);

    internal static string Operation(string name, string? input = null, string? output = null,
        params string[] settings) =>
        Current.NameOperation(name, input, output, settings);

    /// <summary>Names a setting, perhaps with a value for it.</summary>
    /// <param name="key">As in a settings file, such as <c>region_column</c> or <c>observation.imported</c>.</param>
    /// <param name="value">As in a settings file, without quotes. An entry of a table is NAME=VALUE.</param>
    protected virtual string NameSetting(string key, string? value)
    {
        string own = key == "out" ? "folder" : key[(key.LastIndexOf('.') + 1)..];

        // Two records may share a key, as a fit's method and a simulation's do. The value then tells them apart.
        var candidates = Declared(own).OrderByDescending(one =>
            one.Declared.Choices(Plain(one.Property)).Any(choice => choice.Word == value));
        if (candidates.FirstOrDefault() is not ({ } property, var declared))
        {
            string argument = string.Concat(own.Split('_').Select((word, i) => i == 0 ? word : Wording.Capital(word)));
            return value is null ? $"`{argument}`" : $"`{argument}: {value}`";
        }
        var type = Plain(property);
        string? written = Array.Find(declared.Choices(type), choice => choice.Word == value).Value switch
        {
            bool yes => yes ? "true" : "false",
            Enum member => $"{type.Name}.{member}",
            _ => value is not null && type == typeof(string) ? $"\"{value}\"" : value,
        };

        // What is read is chosen apart from what is fitted, so a message about a fit must say where.
        string name = (own is "from" or "to" ? $"{property.DeclaringType!.Name}." : "")
            + (declared.Member ?? property.Name);
        return written is null ? $"`{name}`"
            : type.IsValueType || type == typeof(string) ? $"`{name} = {written}`"
            : $"{written} in `{name}`";
    }

    /// <summary>Names something that Lotka does.</summary>
    /// <param name="name">Such as <c>fit</c>, <c>resume</c> or <c>profile</c>.</param>
    /// <param name="input">The file, folder or model to do it with.</param>
    /// <param name="output">The folder for the result.</param>
    /// <param name="settings">Those to do it with, as <see cref="NameSetting"/> named them.</param>
    protected virtual string NameOperation(string name, string? input, string? output,
        IReadOnlyList<string> settings) =>
        $"`{Members.GetValueOrDefault(name, name)}`"
        + (input is null ? "" : name == "fit" ? $" on what `FitInput.Read` gives of {input}" : $" on {input}")
        + (settings.Count == 0 ? "" : $" with {string.Join(", ", settings)}")
        + (output is null ? "" : $", saved in {output}");

    // A forecast's settings are in a library of their own, which is loaded by the time that it gives advice.
    private static IEnumerable<SettingAttribute.Declaration> Declared(string key) =>
        AppDomain.CurrentDomain.GetAssemblies()
            .Where(library => library.GetName().Name is "Lotka.Core" or "Lotka.Learning")
            .SelectMany(library => Declarations.GetOrAdd(
                library, _ => [.. library.GetExportedTypes().SelectMany(SettingAttribute.In)]))
            .Where(setting => setting.Declared.Key == key);

    private static Type Plain(PropertyInfo property) =>
        Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
}
