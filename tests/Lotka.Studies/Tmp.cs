using Lotka.Data;
using Lotka.Fitting;
using Lotka.Tests;
namespace Lotka.Studies;
internal static class Tmp
{
    [Study("tmp", "x")]
    public static void Run()
    {
        foreach (var (folder, region) in new[] { ("korea-vivax", null), ("surat", null), ("kericho", null), ("ecuador-eloro", "Machala"), ("mozambique-south", "Maputo"), ("ahmedabad", null) })
        {
            var fit = Fit.Run(CaseSeries.Read(Folders.Shared($"data/series/{folder}/cases.csv"), new ReadOptions { Region = region }), new FitSettings { Method = FitMethod.Laplace, Threads = 1 });
            foreach (string hold in new[] { "0" })
            {
                Environment.SetEnvironmentVariable("HOLD", hold); var t = Environment.CpuUsage.TotalTime; var a = new FitView(fit);
                Console.WriteLine($"{folder} {hold} {(Environment.CpuUsage.TotalTime - t).TotalSeconds:F2}s " + string.Join(" ", a.Effects.Select(e => $"{e.Assumption.Name} {a.Telling.Max(s => e.BySeason[s.Name].ShareOf(s.R0Annual!.Value)) * 100:F1}{(e.BySeason[a.Telling[^1].Name].Known.Count() < 2 ? "!" : "")}")));
            }
        }
    }
}
