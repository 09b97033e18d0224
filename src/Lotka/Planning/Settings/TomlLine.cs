namespace Lotka.Planning;

/// <summary>A line of a settings file; null when there is no value to write.</summary>
internal static class TomlLine
{
    public static string? Of(string key, string? text) => text is null ? null : $"{key} = {TomlSettings.Quoted(text)}";

    public static string? Of(string key, double? number) =>
        number is null ? null : $"{key} = {Wording.Exact(number.Value)}";

    public static string Of(string key, IEnumerable<string> texts) =>
        $"{key} = [{string.Join(", ", texts.Select(TomlSettings.Quoted))}]";
}
