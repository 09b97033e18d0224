using System.CommandLine;
using Lotka.Planning;

namespace Lotka.Cli;

/// <summary>A flag for each setting of a record that has help, made from the setting's declaration.</summary>
internal sealed class SettingFlags<TSettings>
    where TSettings : class, new()
{
    private readonly List<Offered> flags = [];

    /// <param name="keys">The settings to offer; by default all.</param>
    public SettingFlags(params string[] keys)
    {
        foreach (var setting in Setting.Of<TSettings>()
            .Where(one => one.Help is not null && (keys is [] || keys.Contains(one.Key))))
        {
            flags.Add(new(setting, OptionOf(setting), setting.Kind == SettingKind.Switch ? "true" : null));
            if (FlagAdvice.Opposite(setting.Key) is { } opposite)
                flags.Add(new(setting, new Option<bool>(opposite.Name) { Description = opposite.Help }, "false"));
        }
    }

    public Option this[string key] => flags.Find(flag => flag.Setting.Key == key)!.Option;

    public void AddTo(Command command) => flags.ForEach(flag => command.Options.Add(flag.Option));

    /// <summary>The flags that were given, over <paramref name="defaults"/>.</summary>
    public TSettings Read(ParseResult parsed, TSettings? defaults = null)
    {
        var given =
            flags.Select(flag => new Given(flag.Setting, flag.Option.Name, Texts(parsed, flag.Option, flag.Fixed)))
                .Where(flag => flag.Texts.Length > 0).ToArray();
        if (given.GroupBy(flag => flag.Setting, flag => flag.Name).FirstOrDefault(same => same.Count() > 1) is { } both)
            throw new InputException($"{string.Join(" and ", both)} contradict each other. Give one of them.");
        return given.Aggregate(defaults ?? new TSettings(), (settings, flag) =>
            Flags.Named(flag.Name, () => flag.Setting.With(settings, flag.Texts)));
    }

    private static Option OptionOf(Setting setting)
    {
        string name = FlagAdvice.Flag(setting.Key);
        Option option = setting.Kind switch
        {
            SettingKind.Switch => new Option<bool>(name),
            SettingKind.Value => new Option<string>(name),
            _ => new Option<string[]>(name) { Arity = ArgumentArity.OneOrMore },
        };
        (option.HelpName, option.Description) =
            (setting.Kind == SettingKind.Switch ? null : setting.Form, setting.Help);
        option.AllowMultipleArgumentsPerToken = name == "--estimate";
        return option;
    }

    private static string[] Texts(ParseResult parsed, Option option, string? ofSwitch) => option switch
    {
        Option<bool> on => parsed.GetValue(on) ? [ofSwitch!] : [],
        Option<string> one => parsed.GetValue(one) is { } text ? [text] : [],
        _ => [.. (parsed.GetValue((Option<string[]>)option) ?? []).SelectMany(text => Items(option, text))],
    };

    // Names may be listed with commas, which within brackets belong to an index.
    private static string[] Items(Option option, string text) =>
        option.HelpName == "NAME,NAME" || (option.HelpName == "NAME" && !text.Contains('['))
            ? text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            : [text];

    // Not tuples, for which LINQ is not precompiled.
    private sealed record Offered(Setting Setting, Option Option, string? Fixed);

    private sealed record Given(Setting Setting, string Name, string[] Texts);
}
