using Lotka.Files;
using Lotka.Models;
using Lotka.Models.Language;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Lotka.Planning;

/// <summary>
/// A TOML file's values by their dotted keys. A wrong value, or a key that nothing reads, gets a message with its line.
/// </summary>
internal sealed class TomlSettings
{
    private readonly string path;
    private readonly Dictionary<string, ValueSyntax> values = [];
    private readonly HashSet<string> asked = [];

    // The line of each table. Those of a list are named by their place in it: scenario[2].intervention[1].
    private readonly Dictionary<string, int> tableLines = [];

    /// <param name="text">What to read in place of the file.</param>
    /// <param name="latest">The latest format of this kind of file.</param>
    public TomlSettings(string path, string? text = null, int latest = 1)
    {
        this.path = path;
        var document = SyntaxParser.Parse(text ?? TextFile.Read(path), path, validate: true);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
            throw new InputException($"{path} line {error.Span.Start.Line + 1}: this is not TOML. "
                + $"{error.Message.TrimEnd('.')}. Text needs quotes, and a Windows path 'single' ones.");
        Add("", document.KeyValues);
        foreach (var table in document.Tables)
            AddTable(PathOf(table), table, table.Items);
        if ((Format = Whole("format")) < 1 || Format > latest)
        {
            throw Error("format",
                $"this release reads format {(latest == 1 ? "1" : $"1 to {latest}")}. Use a later release of Lotka.");
        }
    }

    /// <summary>Null when the file states none.</summary>
    public long? Format { get; }

    /// <summary>A value as TOML writes text.</summary>
    public static string Quoted(string text) => '"' + string.Concat(text.Select(c =>
        c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : c.ToString())) + '"';

    public InputException Error(string key, string fix) => values.TryGetValue(key, out var value)
        ? new($"{path} line {value.Span.Start.Line + 1}: {key} = {Written(value)}: {fix}")
        : tableLines.TryGetValue(key, out int line) ? new($"{path} line {line}: {fix}")
        : new($"{path} has no {key}: {fix}");

    /// <summary>The names directly within a table, of values and of tables alike. The top of the file is "".</summary>
    public string[] Names(string table) =>
    [
        .. values.Keys.Concat(tableLines.Keys)
            .Where(key => table.Length == 0 || key.StartsWith(table + ".", StringComparison.Ordinal))
            .Select(key => key[(table.Length == 0 ? 0 : table.Length + 1)..].Split('.', '[')[0]).Distinct(),
    ];

    /// <summary>The names of the tables that a key holds: those of a list, or itself if it is one table.</summary>
    public string[] Tables(string key) => Find(key) is not (null or ArraySyntax { Items.ChildrenCount: 0 })
        ? throw Error(key, "give tables here, not a value.")
        : tableLines.ContainsKey(key) ? [key]
        : [.. Enumerable.Range(1, ListLength(key)).Select(place => $"{key}[{place}]")];

    public bool Has(string table) => Keys(table).Any();

    /// <summary>Text; a number or a date counts as the text that it is written with.</summary>
    public string? Text(string key) =>
        Find(key) is { } value
            ? TextOf(value) ?? throw Error(key, "give one value: a number, or text in quotes.")
            : null;

    public string[]? Texts(string key) => Find(key) is ArraySyntax list
        ? [.. list.Items.Select(item =>
            TextOf(item.Value!) ?? throw Error(key, "give a list of texts in quotes, or of numbers."))]
        : Text(key) is { } single ? [single]
        : null;

    /// <summary>A number, or text such as "1/14".</summary>
    public double? Number(string key) =>
        Find(key) is { } value ? NumberOf(value) ?? throw Error(key, "give a number.") : null;

    public long? Whole(string key) => Find(key) switch
    {
        null => null,
        IntegerValueSyntax whole => whole.Value,
        _ => throw Error(key, "give a whole number."),
    };

    public bool? Switch(string key) =>
        Find(key) is { } value ? (value as BooleanValueSyntax ?? throw Error(key, "give true or false.")).Value : null;

    /// <summary>Text read by a parser of its own, whose complaint then gets the line.</summary>
    public T? Parsed<T>(string key, Func<string, T> parse) =>
        Text(key) is { } text ? Guarded(key, () => parse(text)) : default;

    /// <inheritdoc cref="Parsed"/>
    public T Guarded<T>(string key, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException bad)
        {
            throw Error(key, bad.Message);
        }
    }

    /// <summary>A path, taken from the settings file's own folder.</summary>
    public string? PathOf(string key) => Text(key) is { } text ? Beside(text) : null;

    /// <summary>A name in the catalogue, or else a path.</summary>
    public string? ModelName(string key) => Parsed(key, text =>
        Catalogue.Text(text) is null && (text.Contains('.') || File.Exists(Beside(text))) ? Beside(text) : text);

    /// <summary>The keys of a table, as they are written within it.</summary>
    public IEnumerable<string> Keys(string table) =>
        values.Keys.Where(key => key.StartsWith(table + ".", StringComparison.Ordinal))
            .Select(key => key[(table.Length + 1)..]);

    public Dictionary<string, double> Numbers(string table) =>
        Keys(table).ToDictionary(key => key, key => Number($"{table}.{key}")!.Value);

    public string[] Unread() => [.. values.Keys.Where(key => !asked.Contains(key))];

    /// <exception cref="InputException">The file has a key that was not asked for.</exception>
    public void RefuseOthers()
    {
        if (Unread() is [var unknown, ..])
            throw Error(unknown, $"there is no such setting. {Wording.Suggest(unknown, asked)}");
    }

    private static string? TextOf(ValueSyntax value) => value switch
    {
        StringValueSyntax text => text.Value,
        IntegerValueSyntax whole => ValueText.Of(whole.Value),
        ArraySyntax or BooleanValueSyntax or InlineTableSyntax => null,
        _ => Written(value).Replace("_", "", StringComparison.Ordinal).TrimStart('+'),
    };

    private static double? NumberOf(ValueSyntax? value) => value switch
    {
        IntegerValueSyntax whole => whole.Value,
        FloatValueSyntax number when double.IsFinite(number.Value) => number.Value,
        StringValueSyntax text => ExpressionParser.NumberOrNull(text.Value ?? ""),
        _ => null,
    };

    private static string NameOf(KeySyntax key) =>
        string.Join('.', key.DotKeys.Select(part => part.Key).Prepend(key.Key)
            .Select(part => part is StringValueSyntax quoted ? quoted.Value : ((BareKeySyntax)part!).Key!.Text));

    private static string Written(ValueSyntax value) =>
        string.Concat(value.Tokens(includeCommentsAndWhitespaces: false).OfType<SyntaxToken>()
            .Select(token => token.Text));

    private string Beside(string other) => Path.Combine(Path.GetDirectoryName(path) ?? "", other.Replace('\\', '/'));

    private ValueSyntax? Find(string key)
    {
        asked.Add(key);
        return values.GetValueOrDefault(key);
    }

    private int ListLength(string key) =>
        Enumerable.Range(1, tableLines.Count).TakeWhile(n => tableLines.ContainsKey($"{key}[{n}]")).Count();

    // A heading that passes through a list means the list's latest table.
    private string PathOf(TableSyntaxBase table)
    {
        string[] parts = NameOf(table.Name!).Split('.');
        string name = parts.Aggregate((above, part) => ListLength(above) is > 0 and var last
            ? $"{above}[{last}].{part}"
            : $"{above}.{part}");
        return table is TableArraySyntax ? $"{name}[{ListLength(name) + 1}]" : name;
    }

    private void AddTable(string name, SyntaxNode table, IEnumerable<KeyValueSyntax> pairs)
    {
        tableLines[name] = table.Span.Start.Line + 1;
        Add(name + ".", pairs);
    }

    private void Add(string prefix, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            string key = prefix + NameOf(pair.Key!);
            if (pair.Value is InlineTableSyntax table)
                AddTable(key, table, table.Items.Select(item => item.KeyValue!));
            else if (pair.Value is ArraySyntax list && list.Items.Any()
                && list.Items.All(item => item.Value is InlineTableSyntax))
                AddList(key, list.Items.Select(item => (InlineTableSyntax)item.Value!));
            else if (!values.TryAdd(key, pair.Value!))
                throw Error(key, "this setting is given again further down. Keep one.");
        }
    }

    private void AddList(string key, IEnumerable<InlineTableSyntax> tables)
    {
        foreach (var (index, table) in tables.Index())
            AddTable($"{key}[{index + 1}]", table, table.Items.Select(item => item.KeyValue!));
    }
}
