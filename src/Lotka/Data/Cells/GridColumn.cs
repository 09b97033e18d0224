namespace Lotka.Data.Cells;

/// <summary>
/// One column's cells, held compactly so that millions of rows fit in memory: two bytes a cell while the
/// texts repeat, and packed UTF-8 once they prove too varied, as record numbers do.
/// </summary>
internal sealed class GridColumn
{
    private readonly List<ushort> codes = [];
    private readonly List<string> texts = [""];
    private Dictionary<string, int>? codeOf = new() { [""] = 0 };
    private PackedTexts? later;

    public string this[int row] => row < codes.Count ? texts[codes[row]]
        : later is not null && row - codes.Count < later.Count ? later[row - codes.Count]
        : "";

    /// <summary>Sets the cell of a row below every row set so far.</summary>
    public void Set(int row, string text)
    {
        if (text.Length == 0)
            return;
        while (codes.Count + (later?.Count ?? 0) < row)
            Append("");
        Append(text);
    }

    private void Append(string text)
    {
        if (codeOf is null)
        {
            (later ??= new PackedTexts()).Add(text);
            return;
        }
        if (!codeOf.TryGetValue(text, out int code))
        {
            codeOf[text] = code = texts.Count;
            texts.Add(text);
        }
        codes.Add((ushort)code);
        if (code == ushort.MaxValue)
            codeOf = null;
    }
}
