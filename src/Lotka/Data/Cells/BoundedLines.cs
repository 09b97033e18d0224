namespace Lotka.Data.Cells;

/// <summary>Passes text on, but stops at an endless line before a parser has to hold it.</summary>
internal sealed class BoundedLines(TextReader text, string file) : TextReader
{
    private int lineLength;

    /// <summary>Whether the text read so far stops in the middle of a line.</summary>
    public bool InLine => lineLength > 0;

    public override int Peek() => text.Peek();

    public override int Read()
    {
        int next = text.Read();
        if (next >= 0)
            Measure([(char)next]);
        return next;
    }

    public override int Read(char[] buffer, int index, int count)
    {
        int read = text.Read(buffer, index, count);
        Measure(buffer.AsSpan(index, read));
        return read;
    }

    private void Measure(ReadOnlySpan<char> read)
    {
        int lineEnd = read.LastIndexOfAny('\r', '\n');
        lineLength = lineEnd < 0 ? lineLength + read.Length : read.Length - lineEnd - 1;
        if (lineLength > Limits.LineLength)
        {
            throw new InputException(
                $"{file}: a line is longer than the limit of {Wording.Count(Limits.LineLength)} characters. "
                + "Check that the file is a table.");
        }
    }
}
