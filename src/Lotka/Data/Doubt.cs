namespace Lotka.Data;

/// <summary>
/// How the notes start that can overturn a fit's answer. A stored fit keeps only their text, so these must not change.
/// </summary>
internal static class Doubt
{
    public const string IncompleteSum = "An incomplete sum was counted as it stands.";
    public const string NeverFall = "The counts never fall", HardlyFall = "The counts hardly ever fall";
    public const string Imported = "The file also has imported cases";
    public const string Calendar = "The years may be another calendar's";
    public const string AddedTables = "Tables of the same periods were added up";
    public const string AddedTotal = "A region that may be a total was added to the others";
    public const string AddedMeasure = "Rows whose names may be another measure's were added as places";

    private static readonly string[] Openings =
        [IncompleteSum, NeverFall, HardlyFall, Imported, Calendar, AddedTables, AddedTotal, AddedMeasure];

    public static bool Is(string note) =>
        Array.Exists(Openings, opening => note.StartsWith(opening, StringComparison.Ordinal));
}
