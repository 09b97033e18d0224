using Lotka.Fitting;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Interventions;

/// <summary>
/// What to do in place of setting values on a finished fit. Another assumption needs another fit; a change that control
/// would bring is a scenario.
/// </summary>
internal sealed class SetAdvice(FitResult fit, IReadOnlyDictionary<string, double> set)
{
    private readonly Model model = fit.Settings.Model!;

    /// <param name="folder">Null when it is not known.</param>
    public string For(string? folder)
    {
        string? curve = set.Keys.FirstOrDefault(name => Named(name)?.Role == ParameterRole.Transmission);
        string[] settings = [.. set.Keys.Where(name => name != curve).Select(Setting)];
        string[] changes =
            [.. set.Keys.Where(CanChange).Select(name => $"{TomlSettings.Quoted(name)} = {Value(name)}")];
        List<string> lines = [$"{Advice.Setting("set")} cannot change a finished fit."];
        if (settings.Length > 0)
        {
            lines.Add("To assume another value, fit again, and use the new folder:");
            lines.Add($"  {Refit(folder, settings)}");
        }
        if (curve is not null)
            lines.Add($"{curve} follows the fitted transmission curve, so it can be multiplied but not set.");
        if (curve is not null || changes.Length > 0)
            lines.AddRange("To see what such a change would do, end the scenarios' file with:", "  [[scenario]]");
        if (changes.Length > 0)
            lines.Add($"  set = {{ {string.Join(", ", changes)} }}");
        if (curve is not null)
            lines.Add($"  multiply = {{ {TomlSettings.Quoted(curve)} = 0.5 }}");
        return string.Join('\n', lines);
    }

    private static string Refit(string? folder, string[] settings) => folder is null
        ? Advice.Operation("fit", null, null, settings)
        : Advice.Operation("fit", Path.Combine(folder, FitFolder.Settings),
            Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) + "-changed", settings);

    // Null for one of the fit's own, such as cv.
    private Parameter? Named(string name) =>
        model.Parameters.FirstOrDefault(parameter => parameter.Family == name)
        ?? (model.Parameters.All(parameter => parameter.Name != name) && fit.Model.Problem.Has(name)
            ? null
            : model.ParameterNamed(name));

    private string Value(string name) => Wording.Exact(set[name]);

    private string Setting(string name) => Named(name)?.Role == ParameterRole.Population
        ? Advice.Setting("population", Value(name))
        : Advice.Setting("set", $"{name}={Value(name)}");

    private bool CanChange(string name) =>
        Named(name) is { Role: ParameterRole.Fixed or ParameterRole.Estimated } parameter && model.FlowsUse(parameter)
        && !model.NamesInDelays().Contains(parameter.Name);
}
