namespace Lotka.Files;

/// <summary>
/// Every rename, and the deletions around one. On Windows they fail while a virus scanner, an indexer or a program that
/// syncs the folder holds a new file, so they are tried again for some seconds.
/// </summary>
internal static class FileMoves
{
    private const int FirstPause = 10, LongestPause = 1000, Patience = 15_000;

    // Windows's errors, as HRESULTs: access denied, sharing and lock violations, a folder not yet empty, a mapped file.
    private static readonly uint[] Held = [0x80070005, 0x80070020, 0x80070021, 0x80070091, 0x800704C8];

    /// <summary>Gives a file the name of another, if there is one, in one step.</summary>
    public static void Replace(string source, string target) => Retry(() => File.Move(source, target, overwrite: true));

    /// <summary>Gives a file or a folder a name that is free.</summary>
    public static void Rename(string source, string target) => Retry(() => Directory.Move(source, target));

    public static void Delete(string file) => Retry(() => File.Delete(file));

    public static void DeleteFolder(string folder, bool recursive = false) =>
        Retry(() => Directory.Delete(folder, recursive));

    /// <param name="sleep">Waits for so many milliseconds.</param>
    public static void Retry(Action change, bool windows, Action<int> sleep)
    {
        for (int waited = 0, pause = FirstPause; ; waited += pause, pause = Math.Min(LongestPause, 2 * pause))
        {
            try
            {
                change();
                return;
            }
            catch (Exception failure) when (windows && waited < Patience
                && failure is IOException or UnauthorizedAccessException && Held.Contains((uint)failure.HResult))
            {
                sleep(pause);
            }
        }
    }

    private static void Retry(Action change) => Retry(change, OperatingSystem.IsWindows(), Thread.Sleep);
}
