using System.Runtime.InteropServices;
using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>
/// A checkpoint, as the outcomes of a computation's costly steps in their order. To resume, the computation simply runs
/// again, and each step that is on record is read instead of done. Records are only ever appended, and each one's
/// checksum covers all before it: whatever follows a torn or damaged record, or belongs to another computation,
/// is done again.
/// </summary>
/// <param name="file">Null keeps nothing.</param>
internal sealed class Checkpoint(Stream? file = null)
{
    // A record is its length, its checksum, and its bytes.
    private const int HeaderLength = 2 * sizeof(uint);

    private uint sum;
    private bool replaying = file is not null, writing = file is not null;

    /// <summary>How many steps were read instead of done.</summary>
    public int Replayed { get; private set; }

    /// <summary>Whether the file held something that could not be used.</summary>
    public bool Discarded { get; private set; }

    /// <summary>Makes later records valid only for a computation that depends on the same text.</summary>
    public void DependOn(string text) => sum = Checksum.Of(text, sum);

    /// <inheritdoc cref="DependOn(string)"/>
    public void DependOn(ReadOnlySpan<double> numbers) => sum = Checksum.Of(MemoryMarshal.AsBytes(numbers), sum);

    /// <param name="keep">Passes all that the work changes through an archive.</param>
    public void Step(Action work, Action<StateArchive> keep)
    {
        if (replaying && Next(file!) is { } record)
        {
            keep(new StateArchive(new MemoryStream(record), restoring: true));
            Replayed++;
            return;
        }
        replaying = false;
        work();
        if (writing)
            Append(file!, keep);
    }

    private byte[]? Next(Stream from)
    {
        long start = from.Position, left = from.Length - start - HeaderLength;
        if (left >= 0)
        {
            var header = new StateArchive(from, restoring: true);
            uint length = header.Keep(0u), expected = header.Keep(0u);
            byte[] record = new byte[length <= Math.Min(left, Array.MaxLength) ? length : 0];
            from.ReadExactly(record);
            if (record.Length > 0 && Checksum.Of(record, sum) == expected)
            {
                sum = expected;
                return record;
            }
        }
        Discarded = start < from.Length;
        from.SetLength(from.Position = start);
        return null;
    }

    private void Append(Stream to, Action<StateArchive> keep)
    {
        using var record = new MemoryStream();
        keep(new StateArchive(record, restoring: false));
        var bytes = record.GetBuffer().AsSpan(0, (int)record.Length);
        sum = Checksum.Of(bytes, sum);
        try
        {
            to.Write(MemoryMarshal.AsBytes<uint>([(uint)bytes.Length, sum]));
            to.Write(bytes);
        }
        catch (Exception full) when (full is IOException or ArgumentOutOfRangeException)
        {
            // The second is how .NET reports a limit on a file's size. There may be room again when the
            // results are ready.
            writing = false;
        }
    }
}
