using Lotka.Numerics;

namespace Lotka.Benchmarks;

/// <summary>Prints each measurement beside its target.</summary>
internal sealed class Scoreboard
{
    public bool Missed { get; private set; }

    public static void Show(string what, double value, string unit, string detail, string verdict = "") =>
        Console.WriteLine($"{what,-42} {Wording.Number(value),10} {unit,-14} {verdict,-24} {detail}");

    public static double Median(IEnumerable<double> values) => Statistics.Summarise([.. values])!.Value;

    public void AtMost(string what, double value, double most, string unit, string detail) =>
        Judge(what, value, unit, detail, value <= most, $"≤ {most:#,0.##}");

    public void AtLeast(string what, double value, double least, string unit, string detail) =>
        Judge(what, value, unit, detail, value >= least, $"≥ {least:#,0.##}");

    private void Judge(string what, double value, string unit, string detail, bool met, string target)
    {
        Missed |= !met;
        Show(what, value, unit, detail, $"{(met ? "met" : "MISSED")} {target}");
    }
}
