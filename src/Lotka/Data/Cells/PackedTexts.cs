using System.Text;

namespace Lotka.Data.Cells;

/// <summary>A long list of texts, stored end to end as UTF-8 in blocks.</summary>
internal sealed class PackedTexts
{
    private const int PerBlock = 1024;
    private readonly List<byte[]> blocks = [];
    private readonly List<int[]> starts = [];
    private readonly List<string> pending = [];

    public int Count => (blocks.Count * PerBlock) + pending.Count;

    public string this[int index]
    {
        get
        {
            var (block, at) = Math.DivRem(index, PerBlock);
            return block == blocks.Count
                ? pending[at]
                : Encoding.UTF8.GetString(blocks[block], starts[block][at], starts[block][at + 1] - starts[block][at]);
        }
    }

    public void Add(string text)
    {
        pending.Add(text);
        if (pending.Count < PerBlock)
            return;
        byte[] bytes = new byte[pending.Sum(Encoding.UTF8.GetByteCount)];
        int[] start = new int[PerBlock + 1];
        for (int i = 0; i < PerBlock; i++)
            start[i + 1] = start[i] + Encoding.UTF8.GetBytes(pending[i], bytes.AsSpan(start[i]));
        blocks.Add(bytes);
        starts.Add(start);
        pending.Clear();
    }
}
