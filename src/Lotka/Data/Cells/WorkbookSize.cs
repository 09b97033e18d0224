using Lotka.Data.Words;
using Lotka.Files;

namespace Lotka.Data.Cells;

/// <summary>Holds a workbook within the limits while it is read, whatever its format.</summary>
internal sealed class WorkbookSize(string file)
{
    private const int MostRows = 1 << 20;
    private Grid? current;
    private long cellsBefore, cellsOfCurrent;
    private double unpacked;

    public void CheckFile(long bytes)
    {
        if (bytes > Limits.WorkbookBytes)
            throw TooLarge($"is larger than the limit of {InputFile.Megabytes(Limits.WorkbookBytes)}");
    }

    public void Unpack(double bytes)
    {
        if ((unpacked += bytes) > Limits.UnpackedWorkbookBytes)
            throw TooLarge($"unpacks to more than the limit of {InputFile.Megabytes(Limits.UnpackedWorkbookBytes)}");
    }

    /// <summary>Notes that a sheet has at least so many rows and columns.</summary>
    public void Reach(Grid sheet, long rows, long columns)
    {
        if (sheet != current)
            (current, cellsBefore) = (sheet, cellsBefore + cellsOfCurrent);
        cellsOfCurrent = rows * Math.Max(1, columns);
        string? passed = rows > MostRows ? Wording.Count(MostRows, "row")
            : columns > Limits.Columns ? Wording.Count(Limits.Columns, "column")
            : cellsBefore + cellsOfCurrent > Limits.WorkbookCells ? Wording.Count(Limits.WorkbookCells, "cell")
            : null;
        if (passed is not null)
            throw TooLarge($"passes the limit of {passed} in sheet {Phrase.Quote(sheet.Sheet!)}");
    }

    private InputException TooLarge(string how) =>
        new($"{file}: the workbook {how}. Save the sheet that is needed as CSV.");
}
