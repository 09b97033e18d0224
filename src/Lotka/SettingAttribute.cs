using System.Collections.Concurrent;
using System.Reflection;

namespace Lotka;

/// <summary>
/// Makes a property of a record of settings a setting. This is its one declaration: settings files, stored fits,
/// the front ends' options and their help all follow from it and from the property's type and first value.
/// </summary>
/// <param name="key">Its name in a settings file.</param>
/// <param name="form">What a value looks like, such as N. YEAR, MONTH, DATE and PERIOD choose how it is read.</param>
/// <param name="help">Without any, only a settings file offers it.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(string key, string form = "", string? help = null) : Attribute
{
    /// <summary>The form of a property that is itself a record of settings, and so a table in a file.</summary>
    public const string Group = "GROUP";

    private static readonly ConcurrentDictionary<Type, Declaration[]> Known = [];

    public string Key => key;

    public string Form => form;

    public string? Help => help;

    /// <summary>
    /// For an enum's members, for false and true, or for a table's null. An enum has its own by default.
    /// </summary>
    public string[]? Words { get; set; }

    public double Least { get; set; } = double.NegativeInfinity;

    public double Most { get; set; } = double.PositiveInfinity;

    /// <summary>Whether a list's items join those that it has, and do not replace them.</summary>
    public bool Adds { get; set; }

    /// <summary>False for what belongs to one run, and not to a settings file.</summary>
    public bool InFile { get; set; } = true;

    /// <summary>The public property that an internal one stands for.</summary>
    public string? Member { get; set; }

    /// <summary>A type's settings, in the order of their declarations.</summary>
    public static IEnumerable<Declaration> In(Type type) => Known.GetOrAdd(type, _ =>
    [
        .. from property in type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
           let declared = property.GetCustomAttribute<SettingAttribute>()
           where declared is not null
           orderby property.MetadataToken
           select new Declaration(property, declared),
    ]);

    /// <exception cref="InputException">A setting of the record has a value that it cannot have.</exception>
    public static void Check(object settings, string table = "")
    {
        foreach (var (property, declared) in In(settings.GetType()))
        {
            object? value = property.GetValue(settings);
            bool isLost = value is null && (property.PropertyType.IsInterface || declared.Form == Group);
            if ((isLost ? "it cannot be null. Leave it out." : declared.Objection(value)) is { } objection)
                throw new InputException($"{Advice.Setting(table + declared.Key)}: {objection}");
            if (declared.Form == Group)
                Check(value!, $"{table}{declared.Key}.");
        }
    }

    /// <summary>Why a value is impossible; null if it is not.</summary>
    public string? Objection(object? value) => value switch
    {
        Enum member when !Enum.IsDefined(member.GetType(), member) => $"{member} is no {member.GetType().Name}.",
        int or long or double
            when ((IConvertible)value).ToDouble(null) is var number && (number < Least || number > Most) =>
            $"{Wording.Exact(number)} is impossible. Give "
                + $"{(double.IsInteger(Least) ? Wording.Count(Least) : Wording.Number(Least))} "
                + (double.IsFinite(Most) ? $"to {Wording.Count(Most)}." : "or more."),
        _ => null,
    };

    /// <summary>The values that the words stand for, in their order; none where the type has no choices.</summary>
    public (string Word, object Value)[] Choices(Type type)
    {
        object[] values = type.IsEnum ? [.. Enum.GetValues(type).Cast<object>()]
            : type == typeof(bool) && Words is not null ? [false, true]
            : [];
        return [.. values.Select((value, place) => (Words?[place] ?? Wording.Word((Enum)value), value))];
    }

    public sealed record Declaration(PropertyInfo Property, SettingAttribute Declared);
}
