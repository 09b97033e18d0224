namespace Lotka.Models;

/// <summary>The models that ship with Lotka, as embedded text.</summary>
internal static class Catalogue
{
    private const string Extension = ".model";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(Catalogue).Assembly.GetManifestResourceNames()
            .Where(resource => resource.EndsWith(Extension, StringComparison.Ordinal))
            .Select(resource => resource[..^Extension.Length])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The model's text, or null when the catalogue has no such name.</summary>
    public static string? Text(string name)
    {
        using var resource = typeof(Catalogue).Assembly.GetManifestResourceStream(name.ToLowerInvariant() + Extension);
        return resource is null ? null : new StreamReader(resource).ReadToEnd();
    }
}
