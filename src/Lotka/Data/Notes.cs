namespace Lotka.Data;

/// <summary>The guesses made in reading a file, each once, in the order in which they were made.</summary>
internal sealed class Notes
{
    private readonly List<string> texts = [];

    public IReadOnlyList<string> All => texts;

    /// <summary>The keys of the options that some stage had a use for. Copies share them.</summary>
    public HashSet<string> Used { get; private init; } = [];

    public void Use(params string[] keys) => Used.UnionWith(keys);

    public void Add(string text)
    {
        if (!texts.Contains(text))
            texts.Add(text);
    }

    public void AddAll(Notes others) => others.texts.ForEach(Add);

    public Notes With(Notes more)
    {
        var copy = Copy();
        copy.AddAll(more);
        return copy;
    }

    public Notes Copy()
    {
        var copy = new Notes { Used = Used };
        copy.texts.AddRange(texts);
        return copy;
    }
}
