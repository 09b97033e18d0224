using System.Globalization;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Tests.Storage;

public sealed class DrawsInRTests : IDisposable
{
    // As docs/how-to/check-a-fit.md reads the files. A row for each variable: its name, median, R-hat,
    // bulk ESS and tail ESS.
    private const string Script = """
        library(posterior)
        chains <- lapply(Sys.glob("fit/draws/chain-*.csv"), read.csv, comment.char = "#")
        summary <- summarise_draws(as_draws_list(chains), "median", "rhat", "ess_bulk", "ess_tail")
        write.csv(data.frame(lapply(summary, as.vector)), row.names = FALSE, quote = FALSE)
        """;

    private readonly Workplace place = new();

    public void Dispose() => place.Dispose();

    [RTheory]
    [InlineData(FitMethod.Nuts)]
    [InlineData(FitMethod.Metropolis)]
    [InlineData(FitMethod.Tempering)]
    [InlineData(FitMethod.Laplace)]
    public void R_reads_the_draws_and_finds_the_same_figures(FitMethod method)
    {
        var plan = new FitPlan(Examples.Recipe(PeriodKind.Month, years: 2).Generate(),
            Plain.Settings with { Method = method, MaxDraws = 1600 });
        var fit = FitStore.Run(plan, place["fit"], _ => "", new());
        string heading =
            string.Join('\n', File.ReadLines(place["fit/draws/chain-1.csv"]).Where(line => line[0] == '#'));
        Assert.Contains($"algorithm = {(method == FitMethod.Nuts ? "hmc" : Wording.Word(method))}\n", heading);
        Assert.Equal(method == FitMethod.Nuts, heading.Contains("nuts") || heading.Contains("metric"));
        var rows = place.Run("", "Rscript", place.Write("read.R", Script)).Out.Split('\n')
            .Select(line => line.Trim().Split(',')).ToDictionary(row => row[0]);
        foreach (var (name, parameter) in fit.Parameters)
        {
            double?[] own = [parameter.Estimate.Value, parameter.Rhat, parameter.Ess, parameter.TailEss];
            foreach (var (figure, cell) in own.Zip(rows[name][1..]).Take(method == FitMethod.Laplace ? 1 : 4))
                Near.Relative(double.Parse(cell, CultureInfo.InvariantCulture), figure, 1e-4, what: name);
        }
    }

    private sealed class RTheoryAttribute : SlowTheoryAttribute
    {
        private static readonly string[] Libraries = ["/usr/lib/R/site-library", "/usr/local/lib/R/site-library"];

        public RTheoryAttribute() =>
            Skip = Needs.Unless(Libraries.Any(library => Directory.Exists(Path.Combine(library, "posterior"))),
                "Needs R with its posterior package (Debian's r-cran-posterior).");
    }
}
