using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Results;
using Lotka.Sampling;

namespace Lotka.Storage;

/// <summary>Fits into a folder. The folder appears whole or not at all, and no earlier result is lost.</summary>
internal static class FitStore
{
    /// <summary>
    /// Runs a plan and saves the fit. If the same plan was interrupted there, this carries on from its checkpoint.
    /// </summary>
    /// <param name="report">Makes the text of report.html.</param>
    /// <exception cref="InputException">The folder holds something else, is in use, or cannot be written.</exception>
    public static FitResult Run(FitPlan plan, string folder, Func<FitResult, string> report, RunContext context)
    {
        using var workspace = new Workspace(folder);
        workspace.Claim();
        return Finish(workspace, StoredInputs.Of(plan, folder), plan, report, context, isResumed: false);
    }

    /// <summary>
    /// Finishes the fit into a folder that was interrupted, from its own copy of the inputs; or opens the finished one.
    /// </summary>
    public static FitResult Resume(string folder, Func<FitResult, string> report, RunContext context)
    {
        using var workspace = new Workspace(folder) { Resumable = true };
        if (workspace.Exists)
            workspace.Claim();
        if (!workspace.Exists || !workspace.Inputs.Exist)
        {
            workspace.Resumable = false;
            var finished = FitFolder.HoldsFit(folder) ? FitFolder.Open(folder)
                : throw new InputException($"There is nothing to resume: {folder} holds no fit, "
                    + $"and none into it was interrupted. Give the folder that was the fit's {Advice.Setting("out")}, "
                    + $"or run {Advice.Operation("fit")} again.");
            finished.Resumption = $"There is nothing to resume: {folder} holds a finished fit.";
            return finished;
        }
        var inputs = workspace.Inputs.Read()
            ?? throw new InputException("The interrupted fit's copy of its settings or data, "
                + $"in {folder}{Workspace.Suffix}, is damaged or was changed. Run {Advice.Operation("fit")} again.");
        var saved = FitInput.OfToml(workspace.Inputs.SettingsPath);
        var plan = new FitPlan(saved.ReadSeries(), saved.Settings with { Threads = context.Threads });
        return Finish(workspace, inputs, plan, report, context, isResumed: true);
    }

    /// <exception cref="InputException">The folder holds something else, is in use, or cannot be written.</exception>
    public static void Save(FitResult fit, string folder, Func<FitResult, string> report)
    {
        using var workspace = new Workspace(folder);
        workspace.Claim();
        var inputs = StoredInputs.Of(fit.Series, fit.Asked, folder, fit.Settings);
        workspace.Publish(staging => FitFolder.Write(fit, inputs, staging, report, null));
    }

    private static FitResult Finish(Workspace workspace, IReadOnlyList<StoredInput> inputs, FitPlan plan,
        Func<FitResult, string> report, RunContext context, bool isResumed)
    {
        using var file = workspace.Begin(inputs);
        var checkpoint = new Checkpoint(file);

        // Another build of the library may sample differently.
        checkpoint.DependOn($"{typeof(FitRun).Module.ModuleVersionId} {SealedInputs.Seal(inputs)}");
        FitResult fit;
        try
        {
            fit = FitRun.Execute(plan, context, checkpoint);
        }
        catch (InputException)
        {
            workspace.Resumable = false;
            throw;
        }
        context.Report("Writing the report");
        workspace.Publish(staging => FitFolder.Write(fit, inputs, staging, report, context.Threads));
        fit.Resumption = isResumed ? Account(checkpoint) : null;
        return fit;
    }

    private static string Account(Checkpoint checkpoint) => (checkpoint.Replayed, checkpoint.Discarded) switch
    {
        (0, false) => "The fit had no checkpoint, so it started again from its saved inputs.",
        (0, true) =>
            "The checkpoint was damaged or from another release, so the fit started again from its saved inputs.",
        (var rounds, var damaged) => $"The fit carried on after {Wording.Count(rounds, "round")} of sampling "
            + "in its checkpoint." + (damaged ? " The rest was cut short or damaged, and was done again." : ""),
    };
}
