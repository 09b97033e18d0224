using Lotka;
using Lotka.Benchmarks;
using Lotka.Compilation.Kernels;
using Lotka.Tests;

string[] usual = ["gradient", "fits", "facilities", "forecasts", "commands"], slow = ["long", "batch", "peers"];
string[] asked = args.Length == 0 ? usual : [.. args.Select(argument => argument.TrimStart('-'))];
if (asked.Except([.. usual, .. slow]).Any() || !Directory.Exists(Folders.Shared("baselines")))
{
    Console.Error.WriteLine($"Usage: Lotka.Benchmarks [{string.Join("] [", [.. usual, .. slow])}]");
    Console.Error.WriteLine($"With no part named, all run but {Wording.List(slow)}. "
        + "They need gcc, and the baselines and series in ../shared.");
    return 2;
}

using var scratch = new Scratch();
var floor = new Floor(scratch);
var board = new Scoreboard();
Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}; Lotka uses {Backends.Fastest}; "
    + $"the floor uses {floor.Lanes} lanes.");
if (asked.Contains("gradient"))
    GradientCosts.Measure(floor, board);
if (asked.Contains("fits"))
    WholeFits.Measure(floor, scratch, board);
if (asked.Contains("facilities"))
    FacilityFits.Measure(scratch, board);
if (asked.Contains("long"))
    WholeFits.MeasureLong(floor, scratch, board);
if (asked.Contains("forecasts"))
    ForecastCosts.Measure(scratch, board);
if (asked.Contains("batch"))
    BatchScaling.Measure(scratch, board);
if (asked.Contains("commands"))
    QuickCommands.Measure(board);
if (asked.Contains("peers"))
    PeerComparison.Measure(scratch, board);
return board.Missed ? 1 : 0;
