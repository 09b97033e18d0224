using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Lotka.Numerics;

/// <summary>CRC-32C, carried on from an earlier sum. It notices damage, not forgery.</summary>
internal static class Checksum
{
    public static uint Of(string text, uint earlier = 0) => Of(Encoding.UTF8.GetBytes(text), earlier);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Of(ReadOnlySpan<byte> bytes, uint earlier = 0)
    {
        uint sum = ~earlier;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
            sum = BitOperations.Crc32C(sum, word);
        foreach (byte rest in bytes[(bytes.Length & ~7)..])
            sum = BitOperations.Crc32C(sum, rest);
        return ~sum;
    }
}
