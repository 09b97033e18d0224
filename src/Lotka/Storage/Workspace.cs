using Lotka.Files;

namespace Lotka.Storage;

/// <summary>
/// The place beside a fit folder where its fit is in progress: a lock, the inputs and the checkpoint.
/// The folder appears whole or not at all, and an earlier fit stays until the new one is complete.
/// </summary>
internal sealed class Workspace : IDisposable
{
    public const string Suffix = ".partial";

    private readonly string shown, folder, beside;
    private readonly Replacement replacement;
    private readonly List<string> madeParents = [];
    private FolderLock? held;

    /// <summary>Names the place, and touches nothing.</summary>
    public Workspace(string path)
    {
        shown = string.IsNullOrWhiteSpace(path)
            ? throw new InputException("The folder for the results has no name. Give one.")
            : path;
        var given = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        folder = (given.LinkTarget is null ? given : given.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
        beside = folder + Suffix;
        (replacement, Inputs) = (new Replacement(folder, beside), new SealedInputs(beside));
    }

    public SealedInputs Inputs { get; }

    /// <summary>Whether a fit is in progress here, or was interrupted.</summary>
    public bool Exists => File.Exists(Lock) || File.Exists(CheckpointFile);

    /// <summary>Whether the inputs and the checkpoint stay when the lock is given up.</summary>
    public bool Resumable { get; set; }

    public string ResumeCommand => Advice.Operation("resume", shown);

    private string Lock => Path.Combine(beside, "lock");

    private string CheckpointFile => Path.Combine(beside, "checkpoint");

    /// <summary>Takes the lock, and mends a replacement of the folder that was cut short.</summary>
    public void Claim() => Guarded(() =>
    {
        RefuseForeign();
        if (Replacement.IsOccupied(beside) && !Exists)
            throw new InputException($"{shown}{Suffix} is in the way, and is not a fit in progress. "
                + $"Move it, or choose another folder with {Advice.Setting("out")}.");
        for (var parent = Directory.GetParent(folder); parent is not null && !Path.Exists(parent.FullName);
            parent = parent.Parent)
            madeParents.Add(parent.FullName);
        held = FolderLock.Take(Lock) ?? throw new InputException($"Another fit is writing to {shown}. "
            + $"Wait for it, or choose another folder with {Advice.Setting("out")}.");
        replacement.Settle();
    });

    /// <summary>
    /// Saves a fit's inputs and opens its checkpoint, which is empty unless a fit of the same inputs was interrupted.
    /// </summary>
    public Stream Begin(IReadOnlyList<StoredInput> inputs)
    {
        Guarded(() =>
        {
            if (Inputs.Read() is { } saved && saved.ToHashSet().SetEquals(inputs))
                return;
            Resumable = false;
            Inputs.Delete();
            FileMoves.Delete(CheckpointFile);
            Inputs.Write(inputs);
        });
        Resumable = true;
        Stream checkpoint = Stream.Null;
        Guarded(() => checkpoint =
            new FileStream(CheckpointFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0));
        return checkpoint;
    }

    /// <summary>Has the files written into a fresh folder, and then puts that in place.</summary>
    public void Publish(Action<string> writeInto) => Guarded(() =>
    {
        Directory.CreateDirectory(replacement.Staging);
        writeInto(replacement.Staging);
        RefuseForeign();
        replacement.Swap();
        Resumable = false;
    });

    public void Dispose()
    {
        try
        {
            if (held is not null)
                replacement.Settle();
            if (held is not null && !Resumable)
            {
                Inputs.Delete();
                FileMoves.Delete(CheckpointFile);
                held.Remove();
                Directory.Delete(beside);
            }
            foreach (string parent in madeParents.Where(parent => !Replacement.IsOccupied(parent)))
                Directory.Delete(parent);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // What is left is cleared by the next fit into this folder.
        }
        held?.Dispose();
        held = null;
    }

    private void RefuseForeign()
    {
        if (Replacement.IsOccupied(folder) && !FitFolder.HoldsFit(folder))
            throw new InputException($"{shown} exists and is not a fit's folder, so it is left alone. "
                + $"Choose a new or empty folder with {Advice.Setting("out")}.");
    }

    private void Guarded(Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{shown} cannot be written: {failure.Message.TrimEnd('.')}. "
                + "Check the space and the permissions, and close its files in other programs, " + (Resumable
                    ? $"then finish the fit with: {ResumeCommand}"
                    : $"or choose another folder with {Advice.Setting("out")}."), failure);
        }
    }
}
