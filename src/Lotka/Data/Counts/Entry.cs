using Lotka.Data.Periods;
using Lotka.Data.Tables;

namespace Lotka.Data.Counts;

/// <summary>One cell of cases, not yet read as a number; or, in a line list, the rows of one date and region.</summary>
internal sealed class Entry(PeriodLabel label, Owner owner, Table table, int row, int column)
{
    public PeriodLabel Label { get; set; } = label;

    public Owner Owner => owner;

    public Table Table => table;

    public int Row => row;

    public int Column => column;

    public string Cell => table.Grid[row, column];

    public string Spot => table.Grid.Spot(row, column);

    public string Place => table.Grid.Place(row, column);

    public string Population { get; init; } = "";

    /// <summary>The number of rows, in a line list; otherwise zero.</summary>
    public int Tally { get; set; }

    /// <summary>The same number, as another's.</summary>
    public Entry For(Owner other) => new(Label, other, table, row, column) { Population = Population, Tally = Tally };

    /// <summary>Another cell of the same row.</summary>
    public Entry Beside(Column other) => new(Label, owner, table, row, other.Index);
}
