namespace Lotka.Compilation;

/// <summary>The order in which a computation's stages run, and the data of each iteration.</summary>
internal sealed class Schedule(Computation computation)
{
    private readonly int[] iterations = new int[computation.Stages.Count];

    /// <summary>Runs of consecutive iterations of one stage.</summary>
    public List<Call> Calls { get; } = [];

    /// <summary>Each stage's data, row after row.</summary>
    public List<double>[] Tables { get; } = [.. computation.Stages.Select(_ => new List<double>())];

    public int Iterations(int stage) => iterations[stage];

    /// <summary>Appends one iteration, with a value for each of the stage's columns.</summary>
    public void Add(Stage stage, params ReadOnlySpan<double> row)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(row.Length, stage.Columns.Count);
        if (Calls.Count > 0 && Calls[^1].Stage == stage.Index)
            Calls[^1] = Calls[^1] with { Count = Calls[^1].Count + 1 };
        else
            Calls.Add(new Call(stage.Index, iterations[stage.Index], 1));
        iterations[stage.Index]++;
        Tables[stage.Index].AddRange(row);
    }

    public readonly record struct Call(int Stage, int First, int Count);
}
