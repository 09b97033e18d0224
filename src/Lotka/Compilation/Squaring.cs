namespace Lotka.Compilation;

/// <summary>
/// A stage that squares a matrix of variables again and again. The matrix, which has no negative entry, ends in
/// proportion to the outer product of its leading eigenvectors.
/// </summary>
internal sealed class Squaring
{
    private const int Times = 30;
    private readonly Stage stage;

    public Squaring(Computation computation, Node[][] matrix)
    {
        stage = computation.Stage();
        LogRadius = computation.Variable(computation.Graph.Zero);
        stage.Set(LogRadius, LogRadius + stage.Column() * NodeMatrix.Total(matrix).Log());
        stage.Set(matrix.SelectMany(row => row), NodeMatrix.ScaledSquare(matrix).SelectMany(row => row));
    }

    /// <summary>The variable that ends as the log of the first matrix's spectral radius, by Gelfand's formula.</summary>
    public Node LogRadius { get; }

    public void AddTo(Schedule schedule)
    {
        for (int squaring = 0; squaring < Times; squaring++)
            schedule.Add(stage, Math.ScaleB(1, -squaring));
    }
}
