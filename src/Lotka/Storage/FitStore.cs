using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Sampling;

namespace Lotka.Storage;

/// <summary>A fit that was resumed, and a sentence on what there was to resume from.</summary>
internal sealed record Resumption(FitResult Fit, string Note);

/// <summary>Fits into a folder. The folder appears whole or not at all, and no earlier result is lost.</summary>
internal static class FitStore
{
    /// <summary>Runs a plan and saves the fit. If the same plan was interrupted there, this carries on from its checkpoint.</summary>
    /// <param name="report">Makes the text of report.html.</param>
    /// <exception cref="InputException">The folder holds something else, is in use, or cannot be written.</exception>
    public static FitResult Run(FitPlan plan, string folder, Func<FitResult, string> report, Action<RunProgress>? progress,
        CancellationToken cancellation)
    {
        using var workspace = new Workspace(folder);
        workspace.Claim();
        return Finish(workspace, FitInputs.Of(plan, folder), report,
            checkpoint => Fit.Execute(plan, checkpoint, progress, cancellation)).Fit;
    }

    /// <summary>Finishes the fit into a folder that was interrupted, from its own copy of the inputs; or opens the finished one.</summary>
    /// <exception cref="InputException">There is neither, or the fit is still running, or the folder cannot be written.</exception>
    public static Resumption Resume(string folder, int? threads, Func<FitResult, string> report, Action<RunProgress>? progress,
        CancellationToken cancellation)
    {
        using var workspace = new Workspace(folder) { Resumable = true };
        if (workspace.Exists)
            workspace.Claim();
        if (!workspace.Exists || !workspace.Inputs.Exist)
        {
            workspace.Resumable = false;
            return FitFolder.HoldsFit(folder)
                ? new(FitFolder.Open(folder), $"There is nothing to resume: {folder} holds a finished fit.")
                : throw new InputException($"There is nothing to resume: {folder} holds no fit, and none into it was interrupted. "
                    + "Give the folder that was the fit's --out, or run lotka fit again.");
        }
        var inputs = workspace.Inputs.Read() ?? throw new InputException(
            $"The interrupted fit's copy of its settings or data, in {folder}{Workspace.Suffix}, is damaged or was changed. "
            + "Run lotka fit again.");
        var saved = SettingsFile.Read(workspace.Inputs.SettingsPath);
        var plan = new FitPlan(saved.ReadSeries(saved.Reading), saved.Settings with { Threads = threads });
        return Finish(workspace, inputs, report, checkpoint => Fit.Execute(plan, checkpoint, progress, cancellation));
    }

    /// <summary>Saves a fit that is already made.</summary>
    /// <exception cref="InputException">The folder holds something else, is in use, or cannot be written.</exception>
    public static void Save(FitResult fit, string folder, Func<FitResult, string> report)
    {
        using var workspace = new Workspace(folder);
        workspace.Claim();
        var inputs = FitInputs.Of(fit.Series, fit.Asked, folder, fit.Settings);
        workspace.Publish(staging => FitFolder.Write(fit, inputs, staging, report));
    }

    private static Resumption Finish(Workspace workspace, IReadOnlyList<FitInput> inputs, Func<FitResult, string> report,
        Func<Checkpoint, FitResult> execute)
    {
        using var file = workspace.Begin(inputs);
        var checkpoint = new Checkpoint(file);

        // Another build of the library may sample differently.
        checkpoint.DependOn($"{typeof(Fit).Module.ModuleVersionId} {SealedInputs.Seal(inputs)}");
        FitResult fit;
        try
        {
            fit = execute(checkpoint);
        }
        catch (InputException)
        {
            workspace.Resumable = false;
            throw;
        }
        workspace.Publish(staging => FitFolder.Write(fit, inputs, staging, report));
        return new(fit, Account(checkpoint));
    }

    private static string Account(Checkpoint checkpoint) => (checkpoint.Replayed, checkpoint.Discarded) switch
    {
        (0, false) => "The fit had no checkpoint, so it started again from its saved inputs.",
        (0, true) => "The checkpoint was damaged or from another release, so the fit started again from its saved inputs.",
        (var rounds, var damaged) => $"The fit carried on after {Wording.Count(rounds, "round")} of sampling in its checkpoint."
            + (damaged ? " The rest was cut short or damaged, and was done again." : ""),
    };
}
