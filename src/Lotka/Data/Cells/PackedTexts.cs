using System.Text;

namespace Lotka.Data.Cells;

/// <summary>A long list of texts, stored end to end as UTF-8 in blocks.</summary>
internal sealed class PackedTexts
{
    private const int PerBlock = 32;
    private const byte End = 0xFF; // never part of UTF-8
    private readonly List<byte[]> blocks = [];
    private readonly List<string> pending = [];

    public int Count => (blocks.Count * PerBlock) + pending.Count;

    public string this[int index]
    {
        get
        {
            var (block, at) = Math.DivRem(index, PerBlock);
            if (block == blocks.Count)
                return pending[at];
            var rest = blocks[block].AsSpan();
            for (; at > 0; at--)
                rest = rest[(rest.IndexOf(End) + 1)..];
            return Encoding.UTF8.GetString(rest[..rest.IndexOf(End)]);
        }
    }

    public void Add(string text)
    {
        pending.Add(text);
        if (pending.Count < PerBlock)
            return;
        byte[] bytes = new byte[pending.Sum(Encoding.UTF8.GetByteCount) + PerBlock];
        int length = 0;
        foreach (string waiting in pending)
        {
            length += Encoding.UTF8.GetBytes(waiting, bytes.AsSpan(length));
            bytes[length++] = End;
        }
        blocks.Add(bytes);
        pending.Clear();
    }
}
