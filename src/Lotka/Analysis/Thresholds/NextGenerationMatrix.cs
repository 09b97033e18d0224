using Lotka.Numerics;
using Lotka.Views;

namespace Lotka.Analysis;

/// <summary>
/// How a little infection x changes while everyone else is susceptible: x′ = (F − V)·x. Each matrix is indexed [to,
/// from], in the order of <see cref="Compartments"/>. A delay enters V at its steady rate.
/// </summary>
[TypeFormatterSource]
public sealed class NextGenerationMatrix : IViewable
{
    internal NextGenerationMatrix(string[] compartments, Matrix f, Matrix v)
    {
        var everyRow = new NextGeneration(f, v, [.. Enumerable.Range(0, f.Size)], []);
        var k = everyRow.Offspring(0)!;
        (Compartments, F, V, K, SpectralRadius) = (compartments, Cells(f), Cells(v), Cells(k), k.SpectralRadius());
    }

    /// <summary>The compartments on a path from one infection to the next.</summary>
    public IReadOnlyList<string> Compartments { get; }

    /// <summary>New infections a day.</summary>
    public double[,] F { get; }

    /// <summary>Every other movement a day, with leaving counted as positive.</summary>
    public double[,] V { get; }

    /// <summary>F·V⁻¹: the new infections from one individual who has just entered a compartment.</summary>
    public double[,] K { get; }

    /// <summary>The largest eigenvalue of <see cref="K"/>, which is the reproduction number.</summary>
    public double SpectralRadius { get; }

    View IViewable.View => View.Join(
        Table("F: new infections", F), Table("V: other movements", V), Table("K = F·V⁻¹", K),
        View.Sentences($"The spectral radius of K is {View.Cell(SpectralRadius)}."));

    /// <summary>The three matrices, as tables.</summary>
    public override string ToString() => ((IViewable)this).View.ToString();

    private static double[,] Cells(Matrix matrix)
    {
        double[,] cells = new double[matrix.Size, matrix.Size];
        for (int cell = 0; cell < cells.Length; cell++)
            cells[cell / matrix.Size, cell % matrix.Size] = matrix[cell / matrix.Size, cell % matrix.Size];
        return cells;
    }

    private View Table(string title, double[,] cells) =>
        View.Table(title, ["to \\ from", .. Compartments.Select(name => $">{name}")], Compartments.Select((name, row) =>
            (string[])[name, .. Compartments.Select((_, column) => View.Cell(cells[row, column]))]));
}
