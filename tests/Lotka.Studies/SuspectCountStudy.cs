using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Tests;

namespace Lotka.Studies;

/// <summary>How often counts are called suspect in sound series, and how often a planted fault is found.</summary>
internal static class SuspectCountStudy
{
    private const int Runs = 400;

    [Study("suspect-counts", "false alarms about counts, and how often a wild or incomplete period is found")]
    public static void Run()
    {
        Console.WriteLine(
            "| counts | mean | cv | false alarm | one × 10 | one ÷ 10 | last 30% complete | a year of zeros |\n"
                + "| --- | --- | --- | --- | --- | --- | --- | --- |");
        (PeriodKind Kind, int Periods, double Mean, double Cv)[] designs =
        [
            (PeriodKind.Month, 48, 200, 0.1), (PeriodKind.Month, 48, 200, 0.25), (PeriodKind.Month, 48, 200, 0.5),
            (PeriodKind.Month, 48, 5, 0.25), (PeriodKind.Month, 216, 200, 0.25), (PeriodKind.Week, 156, 50, 0.25),
            (PeriodKind.Day, 1095, 20, 0.25),
        ];
        foreach (var (kind, periods, mean, cv) in designs)
            Console.WriteLine($"| {periods} {kind.ToString().ToLowerInvariant()}s | {mean} | {cv} | "
                + $"{Shares(kind, periods, mean, cv)} |");

        Console.WriteLine();
        string[] real =
            ["ahmedabad", "ecuador-eloro", "ethiopia-oxford", "kericho", "korea-vivax", "mozambique-south", "surat"];
        foreach (string path in real.Select(name => $"series/{name}/cases.csv")
            .Append("untidy/rwanda-facilities/malaria_cases.csv"))
        {
            var file = CaseFile.Read(Folders.Shared($"data/{path}"), new ReadOptions());
            CaseSeries[] all = file.Regions.Count == 0 ? [file.Series] : [.. file.EachRegion()];
            var found = Array.ConvertAll(all, series => SuspectPeriods.Of(series, new FitSettings()));
            Console.WriteLine($"{path}: {found.Count(own => own.Count > 0)} of {all.Length} series");
            foreach (var (series, suspect) in all.Zip(found)
                .SelectMany(pair => pair.Second.Select(one => (pair.First, one))).Take(12))
                Console.WriteLine($"  {series.Region} {suspect.Finding}");
        }
    }

    private static string Shares(PeriodKind kind, int periods, double mean, double cv)
    {
        var (random, start) = (new RandomStream(1), new DateOnly(2018, 1, 1));
        var spans = Period.Run(kind, start, start.AddYears(20))[..periods];
        int year = spans.Count(span => span.Start.Year == start.Year);
        int[] hits = new int[5];
        for (int run = 0; run < Runs; run++)
        {
            double phase = 2 * Math.PI * random.Uniform();
            long?[] sound = [.. spans.Select(span => (long?)random.NegativeBinomial(
                mean * Math.Exp(Math.Cos(phase + 2 * Math.PI * span.Start.DayNumber / 365.25)) / 1.266, cv))];
            int at = 1 + (int)(random.Uniform() * (periods - year - 2));
            bool Finds(int first, int length, double factor) =>
                SuspectPeriods.Of(new CaseSeries(kind, start, sound.Select((count, index) =>
                    index >= first && index < first + length ? (long?)(factor * count) : count)), new FitSettings())
                .Any(suspect => length == 0 || suspect.Span.Contains(spans[first].Start));
            bool[] found =
                [Finds(0, 0, 1), Finds(at, 1, 10), Finds(at, 1, 0.1), Finds(periods - 1, 1, 0.3), Finds(at, year, 0)];
            for (int fault = 0; fault < hits.Length; fault++)
                hits[fault] += found[fault] ? 1 : 0;
        }
        return string.Join(" | ", hits.Select(count => $"{100.0 * count / Runs:F0}"));
    }
}
