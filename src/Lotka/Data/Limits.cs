namespace Lotka.Data;

/// <summary>The most that is read. Each is above real use, and docs/reference/input-files.md states them.</summary>
internal static class Limits
{
    public const long FileBytes = 1L << 30;
    public const long WorkbookBytes = 200L << 20;
    public const long UnpackedWorkbookBytes = 512L << 20;
    public const int Rows = 5_000_000;
    public const int Columns = 16_384;
    public const long Cells = 250_000_000;
    public const long WorkbookCells = 50_000_000;
    public const int LineLength = 4_000_000;
    public const int CellLength = 100_000;
    public const int Counts = 5_000_000;
    public const long LargestCount = 10_000_000_000;
    public const int FirstYear = 1800;
    public const int LastYear = 2199;
}
