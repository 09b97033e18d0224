using Lotka.Planning;

namespace Lotka.Interventions;

/// <summary>
/// One table of a scenario file. A key may have several spellings, and case, spaces and hyphens in it do not matter.
/// </summary>
internal sealed class Section(TomlSettings toml, string path)
{
    private readonly string[] names = toml.Names(path);
    private readonly List<string> read = [], offered = [];

    public TomlSettings Toml => toml;

    public static string Plain(string name) =>
        string.Join('_', name.ToLowerInvariant().Split([' ', '-', '_'], StringSplitOptions.RemoveEmptyEntries));

    public bool Has(params string[] spellings) => Written(spellings).Length > 0;

    /// <summary>
    /// The full key of the spelling that is used, or null. The first spelling is the one that messages offer.
    /// </summary>
    public string? Key(params string[] spellings)
    {
        offered.Add(spellings[0]);
        string[] written = Written(spellings);
        read.AddRange(written);
        return written is [var first, var second, ..]
            ? throw ErrorAt(second, $"{first} already says this. Keep one of them.")
            : written.Select(Full).FirstOrDefault();
    }

    public string? Text(params string[] spellings) => Key(spellings) is { } key ? toml.Text(key)?.Trim() : null;

    public double? Number(params string[] spellings) =>
        Key(spellings) is { } key ? toml.Number(key) ?? throw NotOneValue(key) : null;

    public double? Amount(params string[] spellings) =>
        Number(spellings) is var amount && amount < 0
            ? throw toml.Error(Key(spellings)!, "give a number of zero or more.")
            : amount;

    /// <summary>A number from 0 to 1, or text such as "80%".</summary>
    public double? Share(params string[] spellings)
    {
        if (Key(spellings) is not { } key)
            return null;
        double? share = toml.Text(key)?.Trim() is [.. var digits, '%']
            ? Models.Language.ExpressionParser.NumberOrNull(digits) / 100
            : toml.Number(key);
        return share is >= 0 and <= 1
            ? share
            : throw toml.Error(key, "give a share from 0 to 1, as in 0.8, or a percentage, as in \"80%\".");
    }

    public T? Parsed<T>(Func<string, T> parse, params string[] spellings)
        where T : class => Key(spellings) is { } key ? toml.Parsed(key, parse) ?? throw NotOneValue(key) : null;

    /// <summary>
    /// The tables of a list, a single table, or tables that are named in their headings, as [scenario.nets] is.
    /// </summary>
    public (Section Table, string? Name)[] Tables(params string[] spellings) => Key(spellings) is not { } key ? []
        : toml.Tables(key) is { Length: > 0 } tables
            ? [.. tables.Select(table => (new Section(toml, table), (string?)null))]
        : [.. toml.Names(key).Select(name => (new Section(toml, $"{key}.{name}"), (string?)name))];

    /// <summary>A message at the line of a key, or if that is not there, of the table's heading.</summary>
    public InputException Error(string fix, params string[] spellings) =>
        Written(spellings) is [var name, ..] ? ErrorAt(name, fix) : toml.Error(path, fix);

    public void RefuseOthers(string hint = "")
    {
        if (names.Except(read).FirstOrDefault() is { } name)
            throw ErrorAt(name,
                $"there is no setting \"{name}\" here. {Wording.Suggest(name, offered.Distinct())} {hint}".TrimEnd());
    }

    private string[] Written(string[] spellings) =>
        [.. names.Where(name => spellings.Select(Plain).Contains(Plain(name)))];

    private string Full(string name) => path.Length == 0 ? name : $"{path}.{name}";

    private InputException NotOneValue(string key) => toml.Error(FirstWithin(key), "give one value here, not a table.");

    private InputException ErrorAt(string name, string fix) => toml.Error(FirstWithin(Full(name)), fix);

    // A list, or a table made by dotted keys, has no line of its own.
    private string FirstWithin(string key) => toml.Names($"{key}[1]").Length > 0 ? $"{key}[1]"
        : toml.Names(key) is [var first, ..] ? FirstWithin($"{key}.{first}")
        : key;
}
