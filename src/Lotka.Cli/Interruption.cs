using System.Runtime.InteropServices;
using Lotka.Files;

namespace Lotka.Cli;

/// <summary>
/// Turns Ctrl-C, or a request to end, into a cancellation, so that work stops in good order.
/// A second one ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // SIGXFSZ. It would end the process at a limit on a file's size; ignored, it lets the write fail with a message.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    // A signal is handled a moment after it is sent, so these last as long as the process.
    private static readonly List<PosixSignalRegistration> Lasting = [];

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() => registrations = OnStop(Cancel);

    public CancellationToken Token => source.Token;

    /// <summary>
    /// Has a signal that ends the process leave no half-written file. Later handlers run first, and may avert the end.
    /// </summary>
    public static void TidyOnSignal()
    {
        Lasting.AddRange(OnStop(signal =>
        {
            if (!signal.Cancel)
                OutputFile.AbandonAll();
        }));
        if (!OperatingSystem.IsWindows())
            Lasting.Add(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
    }

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private static PosixSignalRegistration[] OnStop(Action<PosixSignalContext> handle) =>
        [PosixSignalRegistration.Create(PosixSignal.SIGINT, handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, handle)];

    private void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = !source.IsCancellationRequested;
        source.Cancel();
    }
}
