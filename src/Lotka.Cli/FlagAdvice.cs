using Lotka.Fitting;

namespace Lotka.Cli;

/// <summary>The library's advice in the words of the command line, ready to be pasted.</summary>
internal sealed class FlagAdvice : Advice
{
    public static string Flag(string key) =>
        key == "priors" ? "--prior" : $"--{key[(key.LastIndexOf('.') + 1)..].Replace('_', '-')}";

    /// <summary>The flag that turns a switch off, where leaving it out means something else.</summary>
    public static (string Name, string Help)? Opposite(string key) =>
        key == "cumulative" ? ("--not-cumulative", "The counts only look like running totals.") : null;

    protected override string NameSetting(string key, string? value) =>
        Planning.Setting.Of<FitSettings>().Any(setting =>
            setting.Help is null && (key == setting.Key || key.StartsWith($"{setting.Key}.", StringComparison.Ordinal)))
            ? key + (value is null ? "" : $" = {value}")
        : value == "false" && Opposite(key) is { } opposite ? opposite.Name
        : value is null ? Flag(key)
        : $"{Flag(key)} {ShellText.Word(value)}";

    protected override string NameOperation(string name, string? input, string? output,
        IReadOnlyList<string> settings) =>
        $"lotka {(name == "climate" ? "data --climate" : name)}"
        + (input is null ? "" : $" {ShellText.Argument(input)}") + string.Concat(settings.Select(flag => $" {flag}"))
        + (output is null ? "" : $" --out {ShellText.Argument(output)}");
}
