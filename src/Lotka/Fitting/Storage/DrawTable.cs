using System.Globalization;
using Lotka.Likelihood;
using Lotka.Sampling;

namespace Lotka.Fitting;

/// <summary>A fit's draws in CmdStan's CSV layout: one file for each group of chains, laid end to end.</summary>
internal sealed class DrawTable(Problem problem, Exploration found, long seed)
{
    public const int Files = Chains.Groups;
    private const long MostBytes = 1L << 29;

    public void Write(int file, TextWriter writer)
    {
        int length = found.Draws.Length / Files, dimension = found.Draws[0].Length;
        var knots = Enumerable.Range(1, dimension - problem.Unknowns.Count).Select(knot => $"u.{knot}");
        string[] names = [.. problem.Unknowns.Select(unknown => unknown.Name.Replace('[', '.').Replace(',', '.').TrimEnd(']')), .. knots];
        writer.Write(Heading(file, length));
        writer.Write($"lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__,{string.Join(',', names)}\n");

        // Readers expect these lines. The sampler works in whitened coordinates, where its masses are 1.
        double step = found.Sample?.Draws[0].Transition.StepSize ?? 0;
        writer.Write($"# Adaptation terminated\n# Step size = {Wording.Exact(step)}\n# Diagonal elements of inverse mass matrix:\n# "
            + $"{string.Join(", ", names.Select(_ => 1))}\n");

        double[] row = new double[7 + dimension];
        for (int index = file * length; index < (file + 1) * length; index++)
        {
            var move = found.Sample?.Draws[index].Transition ?? default;
            ReadOnlySpan<double> sampler = [found.LogDensities[index], move.Acceptance, move.StepSize, move.Depth, move.Leapfrogs,
                move.Divergent ? 1 : 0, move.Energy];
            sampler.CopyTo(row);
            for (int i = 0; i < dimension; i++)
                row[7 + i] = i < problem.Unknowns.Count ? problem.Unknowns[i].Value(found.Draws[index][i]) : found.Draws[index][i];
            WriteRow(row, writer);
        }

        // The times are in summary.json. Here they would make two runs' files differ.
        writer.Write("# \n#  Elapsed Time: 0 seconds (Warm-up)\n#                0 seconds (Sampling)\n#                0 seconds "
            + "(Total)\n# \n");
    }

    /// <exception cref="InputException">A file is missing or damaged.</exception>
    public static FittedModel Read(string folder, Posterior posterior)
    {
        var unknowns = posterior.Problem.Unknowns;
        double[][][] files = [.. Enumerable.Range(0, Files).Select(file => Rows(folder, file, 7 + posterior.Dimension))];
        if (files[0].Length == 0 || files.Any(file => file.Length != files[0].Length))
            throw Damaged(folder, Path.GetDirectoryName(FitFolder.DrawFile(0))!, "its files do not hold equally many draws");
        double[][] rows = [.. files.SelectMany(file => file)];
        return new FittedModel(
            posterior.Problem,
            posterior.Grid,
            Array.ConvertAll(rows, row =>
                row[7..].Select((value, i) => i < unknowns.Count ? unknowns[i].Coordinate(value) : value).ToArray()),
            Array.ConvertAll(rows, row => row[0]),
            rows.All(row => row[1] == 0)
                ? []
                : Array.ConvertAll(rows, row =>
                    new Transition(row[2], row[1], (int)row[3], (int)row[4], row[5] == 1, row[6], Moved: true)));
    }

    private static double[][] Rows(string folder, int file, int width)
    {
        string name = FitFolder.DrawFile(file);
        if (!File.Exists(Path.Combine(folder, name)))
            throw Damaged(folder, name, "it is missing");
        double Number(string cell) => double.TryParse(cell, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw Damaged(folder, name, $"\"{cell}\" is not a number");
        string text = InputFile.Read(Path.Combine(folder, name), MostBytes, stream => new StreamReader(stream).ReadToEnd());
        return [.. text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line[0] != '#').Skip(1).Select(line => line.Split(',') is var cells && cells.Length == width
                ? Array.ConvertAll(cells, Number)
                : throw Damaged(folder, name, $"a row has {cells.Length} values, not {width}"))];
    }

    private static InputException Damaged(string folder, string name, string how) =>
        new($"{Path.Combine(folder, name)} is damaged: {how}. Repeat the fit with: lotka fit {Path.Combine(folder, FitFolder.Settings)}");

    private static void WriteRow(double[] row, TextWriter writer)
    {
        Span<char> text = stackalloc char[32];
        for (int column = 0; column < row.Length; column++)
        {
            row[column].TryFormat(text, out int length, "G9", CultureInfo.InvariantCulture);
            text[length] = column + 1 < row.Length ? ',' : '\n';
            writer.Write(text[..(length + 1)]);
        }
    }

    private string Heading(int file, int length) => string.Create(CultureInfo.InvariantCulture, $"""
        # stan_version_major = 2
        # stan_version_minor = 26
        # stan_version_patch = 0
        # model = {problem.Model.Name.Replace('-', '_')}_model
        # method = sample (Default)
        #   sample
        #     num_samples = {length}
        #     num_warmup = {found.WarmUp * Chains.PerGroup}
        #     save_warmup = 0 (Default)
        #     thin = 1 (Default)
        #     algorithm = hmc (Default)
        #       hmc
        #         engine = nuts (Default)
        #           nuts
        #             max_depth = {NutsChain.MostDepth} (Default)
        #         metric = diag_e (Default)
        # id = {file + 1}
        # random
        #   seed = {seed}
        # source = Lotka's method {SettingsFile.Word(found.Method)} in the layout of CmdStan

        """);
}
