using System.Globalization;
using Lotka.Data;
using Lotka.Models;
using Lotka.Models.Language;

namespace Lotka.Planning;

/// <summary>One value of a setting as text, the same in a settings file and in every front end and locale.</summary>
internal sealed class ValueText(Type declaredType, SettingAttribute declared)
{
    public Type Type { get; } = Nullable.GetUnderlyingType(declaredType) ?? declaredType;

    /// <summary>Empty unless the value is one of a few.</summary>
    public string[] Words => Array.ConvertAll(declared.Choices(Type), choice => choice.Word);

    /// <summary>Whether the text names a file, which a fit's folder holds a copy of.</summary>
    public bool IsFile => Type == typeof(Model) || Type == typeof(ClimateData);

    public static string Of(object value) => value switch
    {
        double number => Wording.Exact(number),
        PlausibleRange range => IsNumber(range) ? Of(range.Low) : $"{Of(range.Low)} .. {Of(range.High)}",
        DateOnly day => Wording.Date(day),
        bool yes => yes ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    /// <summary>As a settings file writes it.</summary>
    public string Toml(object? value) =>
        (value is null ? declared.Words![0] : Array.Find(declared.Choices(Type), one => one.Value.Equals(value)).Word)
            is { } word ? TomlSettings.Quoted(word)
        : value is int or long or double or bool || (value is PlausibleRange range && IsNumber(range)) ? Of(value)
        : TomlSettings.Quoted(Of(value!));

    /// <exception cref="InputException">The text is no such value.</exception>
    public object? Parse(string text) => (Type.Name, declared.Form) switch
    {
        _ when Words is [_, ..] words => Array.Find(declared.Choices(Type),
            one => one.Word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)).Value
            ?? throw Not(text, "one of its choices", Wording.Suggest(text, words)),
        _ when text == declared.Words?[0] => null,
        (_, "YEAR") when !int.TryParse(text, CultureInfo.InvariantCulture, out _) =>
            throw Not(text, "a year", "Write it as 2020."),
        (_, "MONTH") => Seasons.ParseMonth(text),
        (nameof(String), _) => text,
        (nameof(Boolean), _) =>
            bool.TryParse(text, out bool yes) ? yes : throw Not(text, "a switch", "Give true or false."),
        (nameof(Int32), _) => (int)Math.Clamp(Whole(text), int.MinValue, int.MaxValue),
        (nameof(Int64), _) => Whole(text),
        (nameof(Double), _) => ExpressionParser.NumberOrNull(text) ?? throw Not(text, "a number",
            "Write it with a point and no separators, as in 0.02, 1/14, 1500000 or 1.5e6"
                + (declared.Words is [var word] ? $"; or give \"{word}\"." : ".")),
        (nameof(PlausibleRange), _) =>
            Array.ConvertAll(text.Split(".."), ExpressionParser.NumberOrNull) is { Length: <= 2 } ends
            && (ends[0], ends[^1]) is ({ } low, { } high)
                ? new PlausibleRange(low, high)
                : throw Not(text, "a number or a range", "Write it as 0.5, or as \"0.3 .. 0.8\"."),
        (nameof(DateOnly), var form) => Day(text, form == "DATE" ? ["yyyy-M-d", "yyyy-M"] : ["yyyy-MM-dd"]),
        (nameof(Period), var form) => form == "PERIOD" ? Window.ParseSpan(text) : Window.Parse(text),
        (nameof(Prior), _) => Prior.Parse(text),
        (nameof(Model), _) => Model.Load(text),
        (nameof(ClimateData), _) => ClimateData.Read(text),
        _ => throw new NotSupportedException($"No setting can be a {Type.Name}."),
    };

    private static bool IsNumber(PlausibleRange range) => range.Low.Equals(range.High);

    private static InputException Not(string text, string what, string fix) => new($"\"{text}\" is not {what}. {fix}");

    private static long Whole(string text) =>
        long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long number)
            ? number
            : throw Not(text, "a whole number", "Write digits alone, as in 4 or 2020.");

    private static DateOnly Day(string text, string[] formats) =>
        DateOnly.TryParseExact(text.Trim(), formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : throw Not(text, "a date", "Write it as 2020-01-31.");
}
