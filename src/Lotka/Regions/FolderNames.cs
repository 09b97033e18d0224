using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Lotka.Data.Words;

namespace Lotka.Regions;

/// <summary>
/// Names for regions' folders: lower-case letters, digits and dashes. With no dot, slash or underscore, none can lead
/// out of the batch or be one of its own files.
/// </summary>
internal static partial class FolderNames
{
    private const int LongestStem = 40;

    /// <summary>
    /// The plain form of the name if that is free, and otherwise that with a code made from the exact name.
    /// </summary>
    public static string For(string region, Func<string, bool> isTaken)
    {
        string stem = string.Join('-', Separators().Split(Names.Fold(region)).Where(word => word.Length > 0));
        stem = stem.Length == 0 ? "region" : stem[..Math.Min(stem.Length, LongestStem)].TrimEnd('-');

        // File systems differ on which letters of other scripts are the same letter.
        if (Ascii.IsValid(stem) && !WindowsDevice().IsMatch(stem) && !isTaken(stem))
            return stem;
        return Enumerable.Range(0, int.MaxValue).Select(attempt =>
            $"{stem}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{attempt} {region}")))[..8]}")
            .First(name => !isTaken(name));
    }

    public static bool IsSafe(string? name) =>
        name is [_, ..] && name.Split('-').All(word => !Separators().IsMatch(word));

    [GeneratedRegex(@"[^\p{L}\p{M}\p{Nd}]")]
    private static partial Regex Separators();

    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d)$")]
    private static partial Regex WindowsDevice();
}
