using Lotka.Data;
using Lotka.Regions;
using Lotka.Reports.Pages;
using Lotka.Reports.Rendering;

namespace Lotka.Reports;

/// <summary>
/// Fits many regions into a folder, each with its report, and writes an overview of all. A region whose folder holds a
/// fit of the same counts and settings is not fitted again, so running a batch again resumes it.
/// </summary>
public sealed class BatchJob
{
    private static readonly BatchPages BatchPages =
        new(Html.ScriptFile, () => Html.Script, fit => FitReport.Page(new(fit), "../" + Html.ScriptFile), BatchPage.Of);

    private readonly Batch batch;

    /// <summary>Reads a file of regions and checks the settings, and writes nothing yet.</summary>
    /// <exception cref="InputException">The file, the folder or the settings suit no batch.</exception>
    public BatchJob(string file, string folder, BatchSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        settings ??= new();
        batch = new(BatchRegion.Of(CaseFile.Read(file, settings.Reading), settings.Fit), folder, settings, BatchPages);
    }

    /// <summary>How the files were read, and the settings that change nothing. The result has these too.</summary>
    public IReadOnlyList<string> Notes => batch.Notes;

    /// <summary>Fits every region of a file. One that fails stops no other: see its status.</summary>
    /// <exception cref="InputException">The input, the folder or the cluster cannot be used.</exception>
    /// <exception cref="OperationCanceledException">Finished regions are kept, and a cluster's job goes on.</exception>
    public static BatchResult Run(string file, string folder, BatchSettings? settings = null,
        RunContext? context = null) => new BatchJob(file, folder, settings).Run(context);

    /// <summary>Fits some series, each of which has a <see cref="CaseSeries.Region"/> of its own.</summary>
    /// <inheritdoc cref="Run(string, string, BatchSettings, RunContext)"/>
    public static BatchResult Run(IEnumerable<CaseSeries> regions, string folder, BatchSettings? settings = null,
        RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(regions);
        settings ??= new();

        // These two can still serve a file of populations.
        if (settings.Reading with { Encoding = null, DecimalMark = null } != new ReadOptions())
        {
            throw new InputException(
                $"`{nameof(settings.Reading)}` is for a file, and these series are already read. Leave it out.");
        }
        var batch = new Batch(BatchRegion.Of([.. regions], settings.Fit), folder, settings, BatchPages);
        return batch.Run(context ?? new());
    }

    /// <summary>On a node of a cluster: fits the regions of one task, and returns whether none failed.</summary>
    /// <param name="task">The first argument that is added to <see cref="SlurmSettings.TaskCommand"/>.</param>
    /// <param name="folder">The second.</param>
    /// <exception cref="InputException">There is no such task.</exception>
    public static bool RunTask(int task, string folder, RunContext? context = null) =>
        new Submission(folder).RunTask(task, BatchPages.Report, context ?? new());

    /// <inheritdoc cref="Run(string, string, BatchSettings, RunContext)"/>
    public BatchResult Run(RunContext? context = null) => batch.Run(context ?? new());

    /// <summary>What a run would submit to the cluster. Nothing is written or submitted.</summary>
    /// <exception cref="InputException">The settings have no <see cref="BatchSettings.Slurm"/>.</exception>
    public SlurmScript DryRun(RunContext? context = null) => batch.DryRun(context ?? new());
}
