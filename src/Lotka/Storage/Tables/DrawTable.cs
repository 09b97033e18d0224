using System.Globalization;
using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Sampling;

namespace Lotka.Storage;

/// <summary>A fit's draws in CmdStan's CSV layout: one file for each group of chains, laid end to end.</summary>
internal sealed class DrawTable(Problem problem, InferenceResult found, long seed)
{
    public const int Files = Chains.Groups;
    public const string LogDensity = "lp__";

    public static readonly string[] OfSampler =
        ["accept_stat__", "stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__"];

    // Readers expect these lines. The times are in summary.json: here they would make two runs' files differ.
    private const string Ending = """
        #
        #  Elapsed Time: nan seconds (Warm-up)
        #                nan seconds (Sampling)
        #                nan seconds (Total)
        #

        """;

    private int Length => found.Draws.Length / Files;

    /// <summary>The headings of a draw's unknowns and knots.</summary>
    public static string[] Names(Problem problem, int dimension) =>
    [
        .. problem.Unknowns.Select(unknown => unknown.Name.Replace('[', '.').Replace(',', '.').TrimEnd(']')),
        .. Enumerable.Range(1, dimension - problem.Unknowns.Count).Select(knot => $"u.{knot}"),
    ];

    public void Write(int file, TextWriter writer)
    {
        writer.Write(string.Concat(Heading(file).Select(line => $"# {line}\n")));
        writer.Write(string.Join(',', [LogDensity, .. OfSampler, .. Names(problem, found.Draws[0].Length)]) + "\n");
        if (found.Method == FitMethod.Nuts)
            writer.Write(Adaptation());
        for (int index = file * Length; index < (file + 1) * Length; index++)
        {
            var move = found.Sample?.Draws[index].Transition ?? default;
            WriteRow([found.LogDensities[index], move.Acceptance, move.StepSize, move.Depth, move.Leapfrogs,
                move.Divergent ? 1 : 0, move.Energy, .. Values(index)], writer);
        }
        writer.Write(Ending.ReplaceLineEndings("\n"));
    }

    /// <summary>The digest of a file's numbers, as <see cref="SavedDraws.Rows"/> gives them.</summary>
    public double Digest(int file) => SavedNumber.Digest(Enumerable.Range(file * Length, Length)
        .SelectMany(index => Values(index).Prepend(found.LogDensities[index])).Select(SavedNumber.Exact)).Value;

    private static void WriteRow(ReadOnlySpan<double> row, TextWriter writer)
    {
        Span<char> text = stackalloc char[32];
        for (int column = 0; column < row.Length; column++)
        {
            row[column].TryFormat(text, out int length, "G9", CultureInfo.InvariantCulture);
            text[length] = column + 1 < row.Length ? ',' : '\n';
            writer.Write(text[..(length + 1)]);
        }
    }

    private double[] Values(int index)
    {
        double[] values = [.. found.Draws[index]];
        for (int i = 0; i < problem.Unknowns.Count; i++)
            values[i] = problem.Unknowns[i].Value(values[i]);
        return values;
    }

    // Only what is true of the run. The method is always "sample": of CmdStan's others, readers take one file.
    private string[] Heading(int file) =>
    [
        $"source = Lotka {FitFolder.ProgramVersion} in the layout of CmdStan",
        $"model = {problem.Model.Name.Replace('-', '_')}_model",
        "method = sample",
        "  sample",
        $"    num_samples = {Wording.Exact(Length)}",
        $"    num_warmup = {Wording.Exact(found.WarmUp * Chains.PerGroup)}",
        "    save_warmup = 0",
        "    thin = 1",
        .. found.Method == FitMethod.Nuts
            ? ["    algorithm = hmc", "      hmc", "        engine = nuts", "          nuts",
                $"            max_depth = {NutsChain.MostDepth}", "        metric = dense_e"]
            : new[] { $"    algorithm = {Wording.Word(found.Method)}" },
        $"id = {file + 1}",
        "random",
        FormattableString.Invariant($"  seed = {seed}"),
        .. Remarks(),
    ];

    // Readers require these lines of NUTS. Its metric is one of whitened coordinates, which the files do not hold.
    private string Adaptation()
    {
        double step = Statistics.Summarise([.. found.Sample!.Draws.Select(draw => draw.Transition.StepSize)])!.Value;
        return $"# Adaptation terminated\n# Step size = {Wording.Exact(step)}\n"
            + "# Elements of inverse mass matrix:\n# nan\n";
    }

    private IEnumerable<string> Remarks()
    {
        if (found.Sample is null)
        {
            yield return "These are independent draws from an approximation around the mode. No chain was run.";
            yield return "The sampler's columns are therefore 0.";
            yield break;
        }
        yield return $"{Chains.PerGroup} chains lie end to end. The numbers of iterations above are their sums.";
        yield return found.Method == FitMethod.Nuts
            ? "The step size varies around the median below. Times and the metric's values are not given."
            : "An iteration is several Metropolis steps. n_leapfrog__ counts its evaluations of the density.";
        if (found.Method == FitMethod.Pmmh)
            yield return "lp__ is the particle filter's estimate.";
    }
}
