using System.Collections;
using System.Reflection;
using Lotka.Data;
using Lotka.Fitting;

namespace Lotka.Planning;

/// <summary>How many values a <see cref="Setting"/> takes.</summary>
public enum SettingKind
{
    /// <summary>True or false.</summary>
    Switch,

    /// <summary>One value.</summary>
    Value,

    /// <summary>Any number of values.</summary>
    List,

    /// <summary>Values by name, each written NAME=VALUE.</summary>
    Table,
}

/// <summary>
/// One setting of a record such as <see cref="FitSettings"/> or <see cref="ReadOptions"/>. A front end builds its
/// options from these, and so offers every setting without knowing any.
/// </summary>
public sealed class Setting
{
    private readonly PropertyInfo[] path;
    private readonly Type? nameType;

    private Setting(string key, PropertyInfo[] path, SettingAttribute declared, object defaults)
    {
        (Key, this.path, Declared) = (key, path, declared);
        var type = path[^1].PropertyType;
        var shape = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        nameType = shape == typeof(IReadOnlyDictionary<,>) ? type.GenericTypeArguments[0] : null;
        Syntax = new ValueText(shape is null ? type : type.GenericTypeArguments[^1], declared);
        Kind = nameType is not null ? SettingKind.Table
            : shape == typeof(IReadOnlyList<>) ? SettingKind.List
            : Syntax.Type == typeof(bool) && declared.Words is null ? SettingKind.Switch
            : SettingKind.Value;
        Usual = ValueIn(defaults);
    }

    /// <summary>Its name in a settings file, such as <c>season_start</c> or <c>observation.imported</c>.</summary>
    public string Key { get; }

    /// <summary>How many values it takes.</summary>
    public SettingKind Kind { get; }

    /// <summary>What a value looks like, such as <c>N</c> or <c>iso|epi</c>.</summary>
    public string Form => Syntax.Words is [_, ..] words ? string.Join('|', words) : Declared.Form;

    /// <summary>
    /// What it does, with its default. Null for a rare one, which only settings files and the library offer.
    /// </summary>
    public string? Help =>
        Declared.Help is { } help && Usual is int or long ? $"{help} Default: {ValueText.Of(Usual)}." : Declared.Help;

    internal SettingAttribute Declared { get; }

    internal ValueText Syntax { get; }

    internal object? Usual { get; }

    /// <summary>The settings of a record, those of the records within it included.</summary>
    public static IReadOnlyList<Setting> Of<TSettings>()
        where TSettings : class, new() => Known<TSettings>.All;

    /// <summary>Reads a number, such as <c>1/14</c>, a date, a window, a prior or a model as a setting would.</summary>
    /// <exception cref="InputException">The text is no such value.</exception>
    public static TValue Parse<TValue>(string text) => (TValue)new ValueText(typeof(TValue), new("")).Parse(text)!;

    /// <summary>A copy of the settings with this one read from text. A table keeps its other entries.</summary>
    /// <exception cref="InputException">A text is no possible value. The message does not name the setting.</exception>
    public TSettings With<TSettings>(TSettings settings, params IEnumerable<string> texts)
        where TSettings : class => Kind == SettingKind.Table
            ? texts.Select(Entry).Aggregate(settings, (before, entry) => WithEntry(before, entry.Name, entry.Value))
            : WithValue(settings,
                Kind == SettingKind.List ? Items(settings, texts) : Checked(Syntax.Parse(texts.LastOrDefault(""))));

    internal object? ValueIn(object settings) =>
        path.Aggregate((object?)settings, (owner, part) => part.GetValue(owner));

    internal TSettings WithEntry<TSettings>(TSettings settings, string name, string text)
        where TSettings : class
    {
        var type = typeof(Dictionary<,>).MakeGenericType(path[^1].PropertyType.GenericTypeArguments);
        var table = (IDictionary)Activator.CreateInstance(type)!;
        foreach (var (key, value) in Entries(settings))
            table[key] = value;
        table[new ValueText(nameType!, new("")).Parse(name)!] = Syntax.Parse(text);
        return WithValue(settings, table);
    }

    /// <summary>A table's entries: names in their own order, years and dates in that of time.</summary>
    internal IEnumerable<(object Name, object? Value)> Entries(object settings)
    {
        static object? Part(object pair, string name) => pair.GetType().GetProperty(name)!.GetValue(pair);
        var entries = ((IEnumerable)ValueIn(settings)!).Cast<object>()
            .Select(pair => (Part(pair, "Key")!, Part(pair, "Value")));
        return nameType == typeof(string) ? entries : entries.OrderBy(entry => entry.Item1);
    }

    private static IEnumerable<Setting> Within(Type record, string prefix, PropertyInfo[] above, object defaults) =>
        SettingAttribute.In(record).SelectMany(own => own.Declared.Form == SettingAttribute.Group
            ? Within(own.Property.PropertyType, $"{prefix}{own.Declared.Key}.", [.. above, own.Property], defaults)
            : [new Setting(prefix + own.Declared.Key, [.. above, own.Property], own.Declared, defaults)]);

    // The counterpart of `with` on a path of properties.
    private static object Copy(object record, ReadOnlySpan<PropertyInfo> path, object? value)
    {
        object copy = record.GetType().GetMethod("<Clone>$")!.Invoke(record, null)!;
        path[0].SetValue(copy, path.Length == 1 ? value : Copy(path[0].GetValue(record)!, path[1..], value));
        return copy;
    }

    private TSettings WithValue<TSettings>(TSettings settings, object? value)
        where TSettings : class => (TSettings)Copy(settings, path, value);

    private (string Name, string Value) Entry(string text) =>
        text.Split(['=', '~'], StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value]
            ? (name, value)
            : throw new InputException($"\"{text}\" is not a name with its value. Write {Form}.");

    private Array Items(object settings, IEnumerable<string> texts)
    {
        var given = texts.Select(text => Checked(Syntax.Parse(text)));
        object?[] all = [.. Declared.Adds ? ((IEnumerable)ValueIn(settings)!).Cast<object?>().Union(given) : given];
        var items = Array.CreateInstance(Syntax.Type, all.Length);
        all.CopyTo(items, 0);
        return items;
    }

    private object? Checked(object? value) =>
        Declared.Objection(value) is { } objection ? throw new InputException(objection) : value;

    private static class Known<TSettings>
        where TSettings : class, new()
    {
        public static readonly Setting[] All = [.. Within(typeof(TSettings), "", [], new TSettings())];
    }
}
