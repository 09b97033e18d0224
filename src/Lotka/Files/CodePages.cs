using System.Text;
using UtfUnknown;

namespace Lotka.Files;

/// <summary>The encodings of text that is not Unicode.</summary>
internal static class CodePages
{
    static CodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

    public static Encoding Named(string name)
    {
        try
        {
            string bare = name.Trim().ToLowerInvariant();
            return int.TryParse(bare.StartsWith("cp", StringComparison.Ordinal) ? bare[2..] : bare, out int number)
                ? Encoding.GetEncoding(number)
                : Encoding.GetEncoding(bare switch { "utf8" => "utf-8", "latin-1" => "latin1", _ => bare });
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw new InputException($"{Advice.Setting("encoding", name)}: no such encoding. "
                + "Give a name such as utf-8, windows-1251 or gbk.", unknown);
        }
    }

    /// <summary>The likeliest encoding of a sample that is not valid UTF-8.</summary>
    public static Encoding Guess(byte[] sample, Action<string> note)
    {
        if (IsMostlyUtf8(sample))
        {
            note("The file is UTF-8 with stray bytes, which were read as windows-1252.");
            return Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WesternFallback());
        }
        var encoding = HasOnlyAccents(sample) ? Western : Detect(sample);
        note($"The file is not UTF-8 and was read as {encoding.WebName}. If names look wrong, "
            + $"choose with {Advice.Setting("encoding")}.");
        return encoding;
    }

    private static bool IsMostlyUtf8(byte[] sample)
    {
        string text = Encoding.UTF8.GetString(sample);
        int broken = text.Count(c => c == '\uFFFD');
        return text.StartsWith('\uFEFF') || text.Count(c => c > 127) - broken > 2 * broken;
    }

    // Western languages put one or two accented letters among plain ones; other scripts make long runs.
    private static bool HasOnlyAccents(byte[] sample)
    {
        int high = 0, afterHigh = 0;
        for (int i = 1; i < sample.Length; i++)
        {
            high += sample[i] > 127 ? 1 : 0;
            afterHigh += sample[i] > 127 && sample[i - 1] > 127 ? 1 : 0;
        }
        return afterHigh * 5 <= high * 2;
    }

    private static Encoding Detect(byte[] sample) =>
        CharsetDetector.DetectFromBytes(sample).Detected?.Encoding is { } found
            && found.CodePage != Encoding.UTF8.CodePage
            ? found
            : Western;
}
