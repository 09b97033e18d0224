using System.Text;
using System.Text.Unicode;

namespace Lotka.Files;

/// <summary>Finds how a text file's bytes stand for characters.</summary>
internal static class TextDecoding
{
    private const int Block = 1 << 16;

    /// <param name="chosen">The user's name for the encoding, which only a byte-order mark overrules.</param>
    public static Encoding Of(Stream stream, string file, string? chosen, Action<string> note)
    {
        byte[] head = InputFile.Head(stream, 4096);
        if (Wide(head) is { } wide)
            return wide;
        if (FileSignature.NotText(head) is { } kind)
            throw new InputException($"{file}: this is {kind}, not text. "
                + "Unpack it, or save it again as plain text or CSV.");
        if (chosen is not null && head is not [0xEF, 0xBB, 0xBF, ..])
            return CodePages.Named(chosen);
        return FirstBlockNotUtf8(stream) is { } sample ? CodePages.Guess(sample, note) : Encoding.UTF8;
    }

    /// <summary>The text from its start, after any byte-order mark. The stream stays open.</summary>
    public static StreamReader Open(Stream stream, Encoding encoding)
    {
        stream.Position = 0;
        var reader = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false,
            Block, leaveOpen: true);
        while (reader.Peek() == '\uFEFF')
            reader.Read();
        return reader;
    }

    private static Encoding? Wide(byte[] head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when MostlyAsciiPairs(head, zeroAt: 1) => Encoding.Unicode,
        _ when MostlyAsciiPairs(head, zeroAt: 0) => Encoding.BigEndianUnicode,
        _ => null,
    };

    // UTF-16 without a mark: digits and separators leave every other byte zero.
    private static bool MostlyAsciiPairs(byte[] head, int zeroAt)
    {
        int pairs = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
            pairs += head[i + zeroAt] == 0 && head[i + 1 - zeroAt] is >= 9 and < 127 ? 1 : 0;
        return pairs * 4 > head.Length;
    }

    private static byte[]? FirstBlockNotUtf8(Stream stream)
    {
        byte[] block = new byte[Block];
        for (int read; (read = stream.ReadAtLeast(block, Block, throwOnEndOfStream: false)) > 0;)
        {
            // A character that the block's end may have cut is left for the next block.
            int whole = read;
            while (read == Block && whole > Block - 4 && block[whole - 1] >= 0x80 && block[--whole] < 0xC0)
                continue;
            if (!Utf8.IsValid(block.AsSpan(0, whole)))
                return block.AsSpan(0, whole).ToArray();
            stream.Position -= read - whole;
        }
        return null;
    }
}
