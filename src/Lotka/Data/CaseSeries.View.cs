using Lotka.Views;

namespace Lotka.Data;

[TypeFormatterSource]
public sealed partial class CaseSeries : IViewable
{
    View IViewable.View => View.Join(View.Sentences(
        $"{Label}: {Wording.Count(Total, "case")} in {Wording.Count(Observed, Wording.Word(Kind))}."),
        View.Sentences(Notes),
        View.Table("", ["From", "To", ">Cases"], View.Ends(Observations.Count, index => Cells(Observations[index]))));

    /// <summary>The total, the notes on how the file was read, and the first and last counts.</summary>
    public override string ToString() => ((IViewable)this).View.ToString();

    private static string[] Cells(Observation row) =>
        [Wording.Date(row.Period.Start), Wording.Date(row.Period.End), View.Cell(row.Cases)];
}
