using Lotka.Benchmarks;
using Lotka.Compilation.Kernels;
using Lotka.Tests;

string[] parts = ["gradient", "fits", "forecasts", "batch", "commands", "stan"];
string[] asked = [.. args.Select(argument => argument.TrimStart('-'))];
if (asked.Except(parts).Any() || !Directory.Exists(Folders.Shared("baselines")))
{
    Console.Error.WriteLine("Usage: Lotka.Benchmarks [gradient] [fits] [forecasts] [batch] [commands] [--stan]");
    Console.Error.WriteLine("With no part named, all run but batch and Stan. "
        + "They need gcc, and the baselines and series in ../shared.");
    return 2;
}
bool Wanted(string part) =>
    asked.Contains(part) || (part is not ("stan" or "batch") && asked.All(name => name == "stan"));

using var scratch = new Scratch();
var floor = new Floor(scratch);
var board = new Scoreboard();
Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}; Lotka uses {Backends.Fastest}; "
    + $"the floor uses {floor.Lanes} lanes.");
if (Wanted("gradient"))
    GradientCosts.Measure(floor, board);
if (Wanted("fits"))
    WholeFits.Measure(floor, scratch, board);
if (Wanted("forecasts"))
    ForecastCosts.Measure(scratch, board);
if (Wanted("batch"))
    BatchScaling.Measure(scratch, board);
if (Wanted("commands"))
    QuickCommands.Measure(board);
if (Wanted("stan"))
    StanComparison.Measure(scratch, board);
return board.Missed ? 1 : 0;
