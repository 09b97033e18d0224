using System.Runtime.InteropServices;

namespace Lotka.Numerics;

/// <summary>Writes numbers down, or reads them back, so that one method can both save a state and restore it.</summary>
internal sealed class StateArchive(Stream bytes, bool restoring)
{
    public void Keep<T>(T[] values) where T : unmanaged => Copy(MemoryMarshal.AsBytes(values.AsSpan()));

    /// <summary>Returns the value that was saved.</summary>
    public T Keep<T>(T value) where T : unmanaged
    {
        Copy(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    private void Copy(Span<byte> memory)
    {
        if (restoring)
            bytes.ReadExactly(memory);
        else
            bytes.Write(memory);
    }
}
