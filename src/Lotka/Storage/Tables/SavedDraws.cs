using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Results;
using Lotka.Sampling;

namespace Lotka.Storage;

/// <summary>The draws files of a saved fit, read by their headings.</summary>
internal sealed class SavedDraws
{
    private readonly Problem problem;
    private readonly TimeGrid grid;
    private readonly ParameterLayout layout;
    private readonly string[] names, generated;
    private readonly SavedNumber[][][] files;
    private readonly List<Transition> transitions = [];

    /// <exception cref="InputException">A file is missing or damaged.</exception>
    public SavedDraws(FolderFaults faults, FitResult fit, Problem problem, TimeGrid grid)
    {
        (this.problem, this.grid, layout) = (problem, grid, problem.Layout(grid));

        // The folders that do not record their solver have no generated quantities either, and may give a knot a
        // parameter's name.
        names = fit.Solver is null ? layout.NamesWith(process => process.Name) : layout.Names;
        generated = fit.Solver is null ? [] : new GeneratedQuantities(problem, fit.Seasons, fit.Settings).Names;
        files = [.. Enumerable.Range(0, DrawTable.Files).Select(FitFolder.DrawFile)
            .Select(file => faults.Reading(file, () => Read(SavedTable.Read(faults[file]))))];
    }

    /// <summary>The one draw of a method that has no draws files.</summary>
    /// <exception cref="FormatException">A value is missing.</exception>
    public static FittedModel OfPoint(IReadOnlyDictionary<string, double> point, Problem problem, TimeGrid grid)
    {
        double Value(string name) =>
            point.TryGetValue(name, out double value) ? value : throw new FormatException($"its point lacks {name}");
        var layout = problem.Layout(grid);
        return new(problem, grid, [layout.Draw(layout.Names.Select(Value))], [Value(PosteriorDraws.LogDensity)], []);
    }

    /// <summary>
    /// For each draw of a file: its log density, the layout's values, and then the generated quantities.
    /// </summary>
    public SavedNumber[][] Rows(int file) => files[file];

    public ArraySegment<SavedNumber> Values(SavedNumber[] row) => new(row, 1, layout.Dimension);

    /// <param name="shift">By how much of its slack to move each number.</param>
    public double[] Draw(SavedNumber[] row, Func<double>? shift = null) =>
        layout.Draw(Values(row).Select(number => number.Value + (shift is null ? 0 : shift() * number.Slack)));

    public FittedModel Model()
    {
        SavedNumber[][] rows = [.. files.SelectMany(file => file)];
        double[] Column(Index place) => Array.ConvertAll(rows, row => row[place].Value);
        bool sampled = transitions.Count == rows.Length && transitions.Exists(move => move.Acceptance != 0);
        return new(problem, grid, Array.ConvertAll(rows, row => Draw(row)), Column(0), sampled ? [.. transitions] : [])
        {
            Generated =
                generated.Length == 0 ? null : [.. generated.Select((_, place) => Column(^(generated.Length - place)))],
        };
    }

    private SavedNumber[][] Read(SavedTable table)
    {
        int[] columns = table.Columns(
            [PosteriorDraws.LogDensity, .. names.Concat(generated).Select(PosteriorDraws.Heading)]);
        string[] ofSampler = Array.ConvertAll(PosteriorDraws.OfSampler, column => column.Name);
        int[]? sampler = Array.TrueForAll(ofSampler, table.Has) ? table.Columns(ofSampler) : null;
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
