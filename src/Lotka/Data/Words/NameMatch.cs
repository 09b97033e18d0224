namespace Lotka.Data.Words;

/// <summary>Finds the column, region or sheet that a user names.</summary>
internal static class NameMatch
{
    /// <summary>
    /// The names that equal <paramref name="wanted"/>: letter for letter if any does, else apart from case,
    /// accents and padding.
    /// </summary>
    public static List<string> Whole(string wanted, IEnumerable<string> names)
    {
        string key = Names.Key(wanted), clean = Names.Clean(wanted);
        List<string> alike = [.. names.Distinct().Where(name => Names.Key(name) == key)];
        return alike.Contains(wanted) ? [wanted] : alike.Contains(clean) ? [clean] : alike;
    }

    /// <summary>The names that equal <paramref name="wanted"/>, or else those that it is a part of.</summary>
    public static List<string> All(string wanted, IReadOnlyCollection<string> names)
    {
        string key = Names.Key(wanted);
        var whole = Whole(wanted, names);
        return whole.Count > 0 || key.Length == 0
            ? whole
            : [.. names.Distinct().Where(name => Names.Key(name).Contains(key, StringComparison.Ordinal))];
    }

    /// <exception cref="InputException">No name matches, or several do.</exception>
    public static string One(string wanted, IReadOnlyCollection<string> names, string place, string noun, string key)
    {
        var found = All(wanted, names);
        return found.Count == 1 ? found[0]
            : found.Count == 0 ? throw None(wanted, names, place, noun, key)
            : throw new InputException($"{place}: {Advice.Setting(key)} {Phrase.Quote(wanted)} matches "
                + $"{Phrase.List(found)}. Give one of them in full.");
    }

    public static InputException None(string wanted, IEnumerable<string> names, string place,
        string noun, string key) =>
        new($"{place}: no {noun} matches {Advice.Setting(key)} {Phrase.Quote(wanted)}. "
            + $"{Wording.Suggest(wanted, names.Distinct())}");
}
