namespace Lotka.Files;

/// <summary>What a file's first bytes say it is. Its name is no evidence: exports are often misnamed.</summary>
internal static class FileSignature
{
    public static bool IsZip(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public static bool IsWorkbook(ReadOnlySpan<byte> head) => IsZip(head) || head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>What the file is, when it is known not to be text; otherwise null.</summary>
    public static string? NotText(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => "a gzip archive",
        _ when IsWorkbook(head) => "a workbook or an archive",
        _ when head.StartsWith("%PDF"u8) => "a PDF document",
        _ when !head.StartsWith("date,"u8) && LooksBinary(head) => "binary data",
        _ => null,
    };

    // Fixed-width exports pad with NUL and terminals leave escapes, so neither counts unless there is little else.
    private static bool LooksBinary(ReadOnlySpan<byte> head)
    {
        int controls = 0, nuls = 0;
        foreach (byte b in head)
        {
            nuls += b == 0 ? 1 : 0;
            controls += b is (> 0 and < 9) or (> 13 and < 26) ? 1 : 0;
        }
        return controls * 50 > head.Length || nuls * 10 > head.Length * 9;
    }
}
