using System.Globalization;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Results;
using Lotka.Sampling;

namespace Lotka.Storage;

/// <summary>A fit's draws in CmdStan's CSV layout: one file for each group of chains, laid end to end.</summary>
internal sealed class DrawTable(FitResult fit)
{
    public const int Files = Chains.Groups;

    // Readers expect these lines. The times are in summary.json: here they would make two runs' files differ.
    private const string Ending = """
        #
        #  Elapsed Time: nan seconds (Warm-up)
        #                nan seconds (Sampling)
        #                nan seconds (Total)
        #

        """;

    private readonly PosteriorDraws draws = fit.Draws;
    private readonly FitMethod method = fit.Settings.Method;

    private int Length => draws.Iterations;

    public void Write(int file, TextWriter writer)
    {
        writer.Write(string.Concat(Heading(file).Select(line => $"# {line}\n")));
        writer.Write(string.Join(',', draws.Names.Select(PosteriorDraws.Heading)) + "\n");
        if (method == FitMethod.Nuts)
            writer.Write(Adaptation());
        Span<char> text = stackalloc char[32];
        for (int draw = file * Length; draw < (file + 1) * Length; draw++)
        {
            for (int column = 0; column < draws.Columns.Length; column++)
            {
                draws.Columns[column](draw).TryFormat(text, out int length, "G9", CultureInfo.InvariantCulture);
                text[length] = column + 1 < draws.Columns.Length ? ',' : '\n';
                writer.Write(text[..(length + 1)]);
            }
        }
        writer.Write(Ending.ReplaceLineEndings("\n"));
    }

    /// <summary>
    /// The digest of a file's numbers, as <see cref="SavedDraws.Rows"/> gives them: all but the sampler's.
    /// </summary>
    public double Digest(int file)
    {
        Func<int, double>[] columns = [draws.Columns[0], .. draws.Columns.Skip(1 + PosteriorDraws.OfSampler.Length)];
        return SavedNumber.Digest(Enumerable.Range(file * Length, Length)
            .SelectMany(_ => columns, (draw, column) => SavedNumber.Exact(column(draw)))).Value;
    }

    // Only what is true of the run. The method is always "sample": of CmdStan's others, readers take one file.
    private string[] Heading(int file) =>
    [
        $"source = Lotka {FitFolder.ProgramVersion} in the layout of CmdStan",
        $"model = {fit.Settings.Model!.Name.Replace('-', '_')}_model",
        "method = sample",
        "  sample",
        $"    num_samples = {Wording.Exact(Length)}",
        $"    num_warmup = {Wording.Exact(fit.WarmUp!.Value * Chains.PerGroup)}",
        "    save_warmup = 0",
        "    thin = 1",
        .. method == FitMethod.Nuts
            ? ["    algorithm = hmc", "      hmc", "        engine = nuts", "          nuts",
                $"            max_depth = {NutsChain.MostDepth}", "        metric = dense_e"]
            : new[] { $"    algorithm = {Wording.Word(method)}" },
        $"id = {file + 1}",
        "random",
        FormattableString.Invariant($"  seed = {fit.Settings.Seed}"),
        .. Remarks(),
    ];

    // Readers require these lines of NUTS. Its metric is one of whitened coordinates, which the files do not hold.
    private string Adaptation()
    {
        double step = Statistics.Summarise([.. fit.Model.Transitions.Select(move => move.StepSize)])!.Value;
        return $"# Adaptation terminated\n# Step size = {Wording.Exact(step)}\n"
            + "# Elements of inverse mass matrix:\n# nan\n";
    }

    private IEnumerable<string> Remarks()
    {
        if (!fit.Settings.Samples)
        {
            yield return "These are independent draws from an approximation around the mode. No chain was run.";
            yield return "The sampler's columns are therefore 0.";
            yield break;
        }
        yield return $"{Chains.PerGroup} chains lie end to end. The numbers of iterations above are their sums.";
        yield return method == FitMethod.Nuts
            ? "The step size varies around the median below. Times and the metric's values are not given."
            : "n_leapfrog__ counts an iteration's evaluations of the density.";
        if (fit.Settings.UsesParticles)
            yield return "lp__ is the particle filter's estimate.";
    }
}
