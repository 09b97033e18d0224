namespace Lotka.Compilation;

/// <summary>
/// Where each call of a schedule keeps its tape. A tape that outgrows the cache costs more to read back than to compute
/// again. So only its end is kept whole. What comes before is cut into blocks that share the same rows,
/// and the backward pass runs each block forward once more, from its saved variables.
/// </summary>
internal sealed class TapePlan
{
    private const long BlockBytes = 256 << 10;

    public TapePlan(Executable executable, Schedule schedule, long keptBytes)
    {
        long Bytes(Schedule.Call call) => executable.Stages[call.Stage] is { IsTapeAlone: true } stage
            ? (long)call.Count * stage.RowLength * executable.Lanes * sizeof(double)
            : 0;
        long left = schedule.Calls.Sum(Bytes), inBlock = 0;
        int[] used = new int[executable.Stages.Count];
        Rows = new int[used.Length];
        FirstRows = new int[schedule.Calls.Count];
        List<int> starts = [0];
        foreach (var (index, call) in schedule.Calls.Index())
        {
            if (inBlock >= BlockBytes && left + inBlock > keptBytes)
            {
                starts.Add(index);
                Array.Clear(used);
                inBlock = 0;
            }
            FirstRows[index] = executable.Stages[call.Stage].IsTapeAlone ? used[call.Stage] : call.First;
            used[call.Stage] += call.Count;
            Rows[call.Stage] = Math.Max(Rows[call.Stage], FirstRows[index] + call.Count);
            (left, inBlock) = (left - Bytes(call), inBlock + Bytes(call));
        }
        Blocks = [.. starts, schedule.Calls.Count];
    }

    /// <summary>The rows that each stage needs.</summary>
    public int[] Rows { get; }

    /// <summary>The row of each call's first iteration.</summary>
    public int[] FirstRows { get; }

    /// <summary>The first call of each block, and then the number of calls.</summary>
    public int[] Blocks { get; }
}
