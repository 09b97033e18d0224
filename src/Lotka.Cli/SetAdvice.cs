using Lotka.Fitting;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Cli;

/// <summary>
/// What to do in place of <c>--set</c> on a finished fit. Another assumption needs another fit; a change that control
/// would bring is a scenario.
/// </summary>
internal sealed class SetAdvice(FitResult fit, Dictionary<string, double> set)
{
    private readonly Model model = fit.Settings.Model!;

    /// <exception cref="InputException">A name is no parameter of the fit.</exception>
    public string For(string folder)
    {
        string? curve = set.Keys.FirstOrDefault(name => Named(name)?.Role == ParameterRole.Transmission);
        string[] flags = [.. set.Keys.Where(name => name != curve).Select(Flag)];
        string[] changes = [.. set.Keys.Where(CanChange).Select(name => $"{TomlSettings.Quoted(name)} = {Value(name)}")];
        string settings = ShellText.Argument(Path.Combine(folder, FitFolder.Settings)),
            target = ShellText.Argument(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) + "-changed");
        List<string> lines = ["--set cannot change a finished fit."];
        if (flags.Length > 0)
        {
            lines.Add("To assume another value, fit again, and use the new folder:");
            lines.Add($"  lotka fit {settings} {string.Join(' ', flags)} --out {target}");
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

    // Null for one of the fit's own, such as cv.
    private Parameter? Named(string name) =>
        model.Parameters.FirstOrDefault(parameter => parameter.Family == name)
        ?? (model.Parameters.All(parameter => parameter.Name != name) && fit.Model.Problem.Has(name)
            ? null
            : model.ParameterNamed(name));

    private string Value(string name) => Wording.Exact(set[name]);

    private string Flag(string name) => Named(name)?.Role == ParameterRole.Population
        ? $"--population {Value(name)}"
        : $"--set {ShellText.Argument($"{name}={Value(name)}")}";

    private bool CanChange(string name) =>
        Named(name) is { Role: ParameterRole.Fixed or ParameterRole.Estimated } parameter && model.FlowsUse(parameter)
        && !model.NamesInDelays().Contains(parameter.Name);
}
