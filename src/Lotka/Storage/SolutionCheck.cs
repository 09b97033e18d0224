using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Storage;

/// <summary>Whether a folder's model, settings and columns give its results again.</summary>
/// <param name="fit">As the folder has it, with the settings of its fit.toml.</param>
/// <param name="population">As its summary has it.</param>
internal sealed class SolutionCheck(FolderFaults faults, FitResult fit, double? population)
{
    // Above what another processor or a spreadsheet's rounding does, and below what moves a figure.
    private const double SameDensity = 0.005, SameOptimum = 0.02, SameShare = 1e-4, SameMode = 0.005;
    private const int DrawsAFile = 16;

    /// <summary>The fit's plan, and the way to its draws.</summary>
    /// <exception cref="InputException">They do not.</exception>
    public (FitPlan Plan, Func<FittedModel> Model) Run()
    {
        try
        {
            return Try(fit.Settings);
        }
        catch (MismatchException mismatch)
        {
            throw faults.Changed(mismatch.Message.TrimEnd('.'), [.. Suspects(mismatch.Files)]);
        }
    }

    private static double Median(IEnumerable<double> values) =>
        values.Order().ElementAt(values.Count() / 2);

    private static bool Near(double? a, double? b, double share) => a == b || Math.Abs((a / b ?? 0) - 1) <= share;

    // A catalogue model is not the cause if it is unchanged, and is if the catalogue's own text gives the results.
    private IEnumerable<string> Suspects(string[] files)
    {
        var model = fit.Settings.Model!;
        var present = files.Where(file => file != StoredInputs.ColumnsFile || File.Exists(faults[file]));
        if (!files.Contains(FitFolder.ModelFile) || Catalogue.Text(model.Name) is null)
            return present;
        var original = Model.Load(model.Name);
        if (Fingerprint.Statements(original.Text).SequenceEqual(Fingerprint.Statements(model.Text)))
            return present.Where(file => file != FitFolder.ModelFile);
        try
        {
            _ = Try(fit.Settings with { Model = original });
            return [FitFolder.ModelFile];
        }
        catch (MismatchException)
        {
            return present;
        }
    }

    private (FitPlan, Func<FittedModel>) Try(FitSettings settings)
    {
        try
        {
            var plan = new FitPlan(fit.Series, settings);
            Compare(plan);
            return (plan,
                !settings.FindsMode ? Draws(plan.Problem) : fit.Solver is null ? Search(plan) : Point(plan.Problem));
        }
        catch (InputException refusal)
        {
            bool lacksColumns = !File.Exists(faults[StoredInputs.ColumnsFile]) && (fit.Covariates.Count > 0
                || settings.Observation is { CompletenessColumn: not null } or { ImportedColumn: not null }
                || settings.Model!.WithRole(ParameterRole.Covariate) is { IsSet: false });
            throw lacksColumns
                ? faults.Changed("it is missing", StoredInputs.ColumnsFile)
                : new MismatchException($"no fit follows from it ({refusal.Message.TrimEnd('.')})");
        }
    }

    private void Compare(FitPlan plan)
    {
        if (!Near(plan.Settings.Population, population, fit.Settings.Population is null ? SameShare : 1e-12))
        {
            string had = population is null ? "no population" : TomlLine.Of("population", population)!;
            throw new MismatchException($"the fit had {had}", FitFolder.Settings);
        }
        var growth = SeasonGrowth.Of(plan);
        var seasons = growth.Select(season => season.Span);
        var periods = plan.Problem.Series.Observations.Select(seen => seen.Period);
        if (!seasons.SequenceEqual(fit.Seasons.Select(season => season.Span))
            || !periods.SequenceEqual(fit.Fitted.Select(row => row.Period)))
        {
            throw new MismatchException(
                $"it gives other seasons or another window than the fit's, whose first was {fit.Seasons[0].Span}",
                plan.Problem.Seasonal || plan.Settings.Window is not null
                    ? [FitFolder.Settings]
                    : [FitFolder.Settings, FitFolder.DataFile]);
        }
        var names = plan.Problem.Unknowns.Select(unknown => unknown.Name).ToHashSet();
        names.SymmetricExceptWith(fit.Parameters.Keys);
        if (names.Order(StringComparer.Ordinal).FirstOrDefault() is { } name)
        {
            string did = fit.Parameters.ContainsKey(name) ? "estimated" : "did not estimate";
            throw new MismatchException($"the fit {did} {name}", FitFolder.Settings, FitFolder.ModelFile);
        }

        // The R0 of a growth rate depends on the model's rates alone, so it checks them whatever the method.
        foreach (var (now, then) in growth.Zip(fit.Seasons))
        {
            if (Near(now.Lambda?.Value, then.Lambda?.Value, 1e-9)
                && now.R0Growth is not null && then.R0Growth is not null
                && !Near(now.R0Growth.Value, then.R0Growth.Value, SameShare))
                throw Unsolved(plan.Problem, $"its rates no longer give the R0 from growth of {then.Name}");
        }
    }

    // A folder that does not record its grid was solved on one of a few.
    private IEnumerable<Posterior> Candidates(Problem problem) => ModeSearch.Grids(problem)
        .Where(grid => fit.Solver is null || grid.StepsAPeriod == fit.Solver.StepsPerPeriod)
        .Select(grid => Posterior.Of(problem, grid, Workers.Of(null)));

    private Func<FittedModel> Point(Problem problem)
    {
        foreach (var posterior in Candidates(problem))
        {
            var model = faults.Reading(FitFolder.Summary, () =>
                SavedDraws.OfPoint(fit.Solver!.Point ?? [], problem, posterior.Grid));
            if (Math.Abs(posterior.LogDensitiesOfDraws(model.Draws)[0] - model.LogDensities[0]) <= SameDensity)
                return () => model;
        }
        throw Unsolved(problem, $"its best fit is no longer the one in {FitFolder.Summary}");
    }

    // Release 0.1.0 did not store a best fit's knots, so they alone are searched for again. A search that did not
    // converge need not end in the same place on another computer.
    private Func<FittedModel> Search(FitPlan plan)
    {
        var search = new ModeSearch(plan.Problem, Workers.Of(null));
        double Saved(Unknown unknown) => unknown.Coordinate(fit.Parameters[unknown.Name].Estimate.Value);
        var found = plan.Settings is { Method: FitMethod.Map, Starts: null, DerivativeFree: false }
            ? LaplaceMethod.At(search, [search.ModeNear([.. plan.Problem.Unknowns.Select(Saved)])])
            : FitRun.Infer(plan, search, new(), new());
        var model = new FittedModel(plan.Problem, search.Posterior.Grid, found.Draws, found.LogDensities, []);
        bool Holds(Unknown unknown, int index) => Math.Abs(found.Draws[0][index] - Saved(unknown)) <= SameMode;
        bool same = (fit.Optima, found.Optima) is ([var then, ..], [var now, ..])
            ? Math.Abs(then.LogDensity - now.LogDensity) <= SameOptimum
            : plan.Problem.Unknowns.Select(Holds).All(holds => holds);
        return same || !fit.Diagnostics.Converged
            ? () => model
            : throw Unsolved(plan.Problem, $"its best fit is no longer the one in {FitFolder.Summary}");
    }

    // The first grid on which the draws are sound is the fit's. Damaged draws leave the rest of a fit usable, so their
    // fault is raised when they are wanted.
    private Func<FittedModel> Draws(Problem problem)
    {
        try
        {
            foreach (var posterior in Candidates(problem))
            {
                var draws = new SavedDraws(faults, fit, problem, posterior.Grid);
                CheckAgainstSummary(draws, problem);
                if (AreOn(posterior, draws))
                    return draws.Model;

                // The fit would not have left a grid that is this accurate.
                if (posterior.StepError(draws.Draw(draws.Rows(0)[0])) < ModeSearch.StepTolerance / 3)
                    break;
            }
            throw Unsolved(problem, "it no longer gives the log densities that the fit recorded");
        }
        catch (InputException fault)
        {
            return () => throw fault;
        }
    }

    private void CheckAgainstSummary(SavedDraws draws, Problem problem)
    {
        int length = fit.Diagnostics.Draws / DrawTable.Files;
        int[] files = [.. Enumerable.Range(0, DrawTable.Files)];
        foreach (int file in files.Where(file => draws.Rows(file).Length != length))
            throw faults.Damaged($"it has {draws.Rows(file).Length} rows, and the fit wrote {length}",
                FitFolder.DrawFile(file));
        foreach (var (index, unknown) in problem.Unknowns.Index())
        {
            // A hundredth of the interval allows for up to three approximate draws that no file holds.
            var (then, cells) = (fit.Parameters[unknown.Name].Estimate,
                files.SelectMany(draws.Rows).Select(row => draws.Values(row)[index]));
            double? now = Statistics.Summarise([.. cells.Select(cell => cell.Value)])?.Value;
            double allowed = ((then.Upper - then.Lower ?? 0) / 100) + cells.Max(cell => cell.Slack);
            if (!(Math.Abs((now ?? double.NaN) - then.Value) <= allowed))
                throw faults.Damaged($"the median of {unknown.Name} is not the summary's", FitFolder.Draws);
        }
    }

    // Rounded draws give a slightly other density. By how much is seen by moving them as far again.
    private bool AreOn(Posterior posterior, SavedDraws draws)
    {
        // A particle filter's densities cannot be had again. Its grid serves the report alone, so the first will do.
        if (fit.Settings.UsesParticles)
            return true;
        var random = new RandomStream(1);
        bool Agrees(int file)
        {
            var rows = InferenceResult.Thin(draws.Rows(file), DrawsAFile);
            double[] Densities(Func<double>? shift) =>
                posterior.LogDensitiesOfDraws(Array.ConvertAll(rows, row => draws.Draw(row, shift)));
            double[] now = Densities(null), moved = Densities(() => random.Uniform() < 0.5 ? -1 : 1);
            static double Gap(double a, double b) =>
                Math.Abs(a - b) is var gap && double.IsFinite(gap) ? gap : double.MaxValue;
            return Median(rows.Select((row, i) => Gap(now[i], row[0].Value) - row[0].Slack))
                <= SameDensity + (5 * Median(now.Zip(moved, Gap).Where(gap => gap < double.MaxValue).DefaultIfEmpty()));
        }
        int[] wrong = [.. Enumerable.Range(0, DrawTable.Files).Where(file => !Agrees(file))];
        return wrong is [var first, ..] && wrong.Length <= DrawTable.Files / 2
            ? throw faults.Damaged("its numbers were changed, or are those of another fit", FitFolder.DrawFile(first))
            : wrong is [];
    }

    private MismatchException Unsolved(Problem problem, string what) => problem.Climate.InCurve.Any(weather =>
        fit.Covariates.TryGetValue(weather.Name, out var then) && !Near(weather.Deviation, then.Deviation, SameShare))
        ? new(what, StoredInputs.ColumnsFile)
        : new(what);

    /// <summary>What differs, and the files that could be the cause; by default all that describe the model.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1064", Justification = "It never leaves this class.")]
    private sealed class MismatchException(string what, params string[] files) : Exception(what)
    {
        public string[] Files =>
            files.Length > 0 ? files : [FitFolder.Settings, FitFolder.ModelFile, StoredInputs.ColumnsFile];
    }
}
