namespace Lotka.Data;

/// <summary>The guesses made in reading a file, each once, in the order in which they were made.</summary>
internal sealed class Notes
{
    private readonly List<string> texts = [];

    // A copy's notes are its own, but an option that it uses is used for the whole file.
    private Notes? original;

    public IReadOnlyList<string> All => texts;

    /// <summary>The options that some stage had a use for.</summary>
    public ReadOption Used { get; private set; }

    public void Use(ReadOption options)
    {
        Used |= options;
        original?.Use(options);
    }

    public void Add(string text)
    {
        if (!texts.Contains(text))
            texts.Add(text);
    }

    public void AddAll(Notes others) => others.texts.ForEach(Add);

    /// <summary>A copy with some more notes.</summary>
    public Notes With(Notes more)
    {
        var copy = Copy();
        copy.AddAll(more);
        return copy;
    }

    public Notes Copy()
    {
        var copy = new Notes { original = this };
        copy.texts.AddRange(texts);
        return copy;
    }
}
