namespace Lotka.Benchmarks;

/// <summary>The commands that should answer at once, against the program's start alone.</summary>
internal static class QuickCommands
{
    private const int Rounds = 11;

    public static void Measure(Scoreboard board)
    {
        string[][] commands = [["--version"], ["r0", WholeFits.FileOf("surat")], ["data", WholeFits.FileOf("surat")]];

        // The commands take turns, so that a busy moment slows all alike.
        double[][] seconds = [.. Enumerable.Range(0, Rounds)
            .Select(_ => Array.ConvertAll(commands, command => Child.Run(Child.Lotka, command).Seconds))];
        double Median(int command) => seconds.Select(round => round[command]).Order().ElementAt(Rounds / 2);
        for (int command = 1; command < commands.Length; command++)
            board.AtMost($"lotka {commands[command][0]}, surat", Median(command) / Median(0), 4, "× --version",
                $"{1e3 * Median(command):F0} ms, against {1e3 * Median(0):F0} ms");
    }
}
