namespace Lotka.Data;

/// <summary>The guesses made in reading a file, each once, in the order in which they were made.</summary>
internal sealed class Notes
{
    private readonly List<string> texts = [];

    public IReadOnlyList<string> All => texts;

    public void Add(string text)
    {
        if (!texts.Contains(text))
            texts.Add(text);
    }

    public void AddAll(Notes others) => others.texts.ForEach(Add);

    public Notes Copy()
    {
        var copy = new Notes();
        copy.texts.AddRange(texts);
        return copy;
    }
}
