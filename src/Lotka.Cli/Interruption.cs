using System.Runtime.InteropServices;

namespace Lotka.Cli;

/// <summary>
/// Turns Ctrl-C, or a request to end, into a cancellation, so that work stops in good order. A second one ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // SIGXFSZ. It would end the process at a limit on a file's size; ignored, it lets the write fail with a message.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private static readonly PosixSignalRegistration? Ignored =
        OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption()
    {
        // That signal is handled a moment after its write has failed, so it stays ignored for good.
        GC.KeepAlive(Ignored);
        registrations =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel)];
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = !source.IsCancellationRequested;
        source.Cancel();
    }
}
