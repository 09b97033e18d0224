using Lotka.Likelihood;
using Lotka.Results;
using Lotka.Sampling;

namespace Lotka.Storage;

/// <summary>The draws files of a saved fit, read by their headings.</summary>
internal sealed class SavedDraws
{
    private readonly Posterior posterior;
    private readonly SavedNumber[][][] files;
    private readonly List<Transition> transitions = [];

    /// <exception cref="InputException">A file is missing or damaged.</exception>
    public SavedDraws(FolderFaults faults, Posterior posterior)
    {
        this.posterior = posterior;
        files = [.. Enumerable.Range(0, DrawTable.Files).Select(FitFolder.DrawFile)
            .Select(file => faults.Reading(file, () => Read(SavedTable.Read(faults[file]))))];
    }

    /// <summary>For each draw of a file: its log density, then the value of each unknown and knot.</summary>
    public SavedNumber[][] Rows(int file) => files[file];

    /// <summary>A row as <see cref="Problem"/> defines a draw.</summary>
    /// <param name="shift">For each column, by how much of its slack to move the number.</param>
    public double[] Draw(SavedNumber[] row, Func<int, double>? shift = null)
    {
        var unknowns = posterior.Problem.Unknowns;
        double[] draw = new double[row.Length - 1];
        for (int i = 0; i < draw.Length; i++)
        {
            double value = row[i + 1].Value + (shift is null ? 0 : shift(i) * row[i + 1].Slack);
            draw[i] = i < unknowns.Count ? unknowns[i].Coordinate(value) : value;
        }
        return draw;
    }

    public FittedModel Model()
    {
        SavedNumber[][] rows = [.. files.SelectMany(file => file)];
        bool sampled = transitions.Count == rows.Length && transitions.Exists(move => move.Acceptance != 0);
        return new FittedModel(posterior.Problem, posterior.Grid, Array.ConvertAll(rows, row => Draw(row)),
            Array.ConvertAll(rows, row => row[0].Value), sampled ? [.. transitions] : []);
    }

    private SavedNumber[][] Read(SavedTable table)
    {
        int[] columns =
            table.Columns([DrawTable.LogDensity, .. DrawTable.Names(posterior.Problem, posterior.Dimension)]);
        int[]? sampler = Array.TrueForAll(DrawTable.OfSampler, table.Has) ? table.Columns(DrawTable.OfSampler) : null;
        List<SavedNumber[]> rows = [];
        foreach (var row in table.Rows)
        {
            rows.Add(Array.ConvertAll(columns, column => table.Required(row, column)));
            if (sampler?.Select(column => table.Required(row, column).Value).ToArray()
                is [var acceptance, var step, var depth, var leapfrogs, var divergent, var energy])
                transitions.Add(new(step, acceptance, (int)depth, (int)leapfrogs, divergent == 1, energy, Moved: true));
        }
        return rows.Count > 0 ? [.. rows] : throw new FormatException("it has no rows");
    }
}
