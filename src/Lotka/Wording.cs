using System.Globalization;

namespace Lotka;

/// <summary>Numbers, dates and suggestions as messages show them, the same in every locale.</summary>
internal static class Wording
{
    /// <summary>At least <paramref name="figures"/> significant figures; "?" for an unknown value.</summary>
    public static string Number(double? value, int figures = 3)
    {
        if (value is not { } x || !double.IsFinite(x))
            return "?";
        if (x == 0)
            return "0";
        double rounded =
            double.Parse(x.ToString($"E{figures - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        int magnitude = (int)Math.Floor(Math.Log10(Math.Abs(rounded)));
        return magnitude is < -5 or > 11
            ? x.ToString($"0.{new string('#', figures - 1)}e0", CultureInfo.InvariantCulture)
            : x.ToString($"N{Math.Max(0, figures - 1 - magnitude)}", CultureInfo.InvariantCulture);
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public static string Count(double count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) => $"{Count(100 * share)}%";

    /// <summary>Draws cannot show certainty, so the ends are given as bounds.</summary>
    public static string Chance(double? chance) =>
        chance switch { null => "-", < 0.01 => "<1%", > 0.99 => ">99%", _ => Percent(chance.Value) };

    /// <summary>Such as "a, b and c"; a long list keeps its ends.</summary>
    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        { Length: < 2 } few => string.Concat(few),
        { Length: > 6 } many => $"{many[0]}, {many[1]}, … and {many[^1]} ({many.Length} in all)",
        var some => $"{string.Join(", ", some[..^1])} and {some[^1]}",
    };

    /// <summary>An enum's member as files and messages write it, such as negative-binomial.</summary>
    public static string Word(Enum member) =>
        string.Concat(member.ToString()
            .Select((c, i) => (char.IsUpper(c) && i > 0 ? "-" : "") + char.ToLowerInvariant(c)));

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Date(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>Reads a date as <see cref="Date"/> writes it; null for any other text.</summary>
    public static DateOnly? DateOrNull(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day
            : null;

    /// <summary>"Did you mean …?" for the nearest of <paramref name="known"/>, or else the list of them.</summary>
    public static string Suggest(string unknown, IEnumerable<string> known)
    {
        const int MostListed = 30;
        string[] names = [.. known];
        if (names.Length == 0)
            return "There are none.";
        if (Nearest(unknown, names) is { } nearest)
            return $"Did you mean {nearest}?";
        string rest = names.Length > MostListed ? $" and {Count(names.Length - MostListed)} more" : "";
        return $"Choose from {string.Join(", ", names.Take(MostListed))}{rest}.";
    }

    /// <summary>The name that <paramref name="unknown"/> could be a slip for; null when none is near.</summary>
    public static string? Nearest(string unknown, IEnumerable<string> known) =>
        known.MinBy(name => Distance(unknown, name)) is { } nearest
            && Distance(unknown, nearest) <= Math.Min(3, (unknown.Length + 1) / 3)
            ? nearest
            : null;

    // Edits between two names, ignoring case; swapping neighbours is one edit.
    private static int Distance(string a, string b)
    {
        if (Math.Abs(a.Length - b.Length) > 3 || a.Length > 200)
            return int.MaxValue;
        (a, b) = (a.ToUpperInvariant(), b.ToUpperInvariant());
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                        edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }
        return edits[a.Length, b.Length];
    }
}
