using Lotka.Data;
using Lotka.Numerics;
using Lotka.Tests.Results;

namespace Lotka.Studies;

/// <summary>Bias and coverage of the growth rate: the tables of docs/methods/growth-rate.md.</summary>
internal static class GrowthStudy
{
    private const int Rises = 2000;
    private const int Years = 10;

    private static readonly double[] Cvs = [0, 0.1, 0.25, 0.5];

    [Study("growth", "bias and coverage of the growth rate, in given and automatic windows")]
    public static void Run()
    {
        GivenWindows();
        SharedDispersion();
        AutomaticWindows();
        LevelSeries();
    }

    private static void GivenWindows()
    {
        (PeriodKind, int)[] windows = [(PeriodKind.Month, 4), (PeriodKind.Month, 7), (PeriodKind.Week, 12),
            (PeriodKind.Week, 26), (PeriodKind.Day, 60)];
        (double First, double Fold)[] sizes = [(2, 10), (2, 500), (20, 5), (20, 50), (1000, 10)];
        double[] cvs = [0, 0.1, 0.2, 0.4, 0.6];
        Heading("Given windows: lowest and highest coverage over five sizes of rise, %", ["window"], cvs);
        foreach (var (kind, periods) in windows)
        {
            Row([$"{periods} {Name(kind)}s"], cvs, (cv, random) => Range(sizes.Select(size =>
                Trials.GivenWindow(kind, periods, size.First, size.Fold, cv, Rises, random))));
        }
    }

    private static void SharedDispersion()
    {
        double[] firstCounts = [5, 200];
        double[] cvs = [0, 0.1, 0.2, 0.4, 0.6];
        Heading("Known windows that share a dispersion: lowest and highest coverage over low and high counts, %",
            ["window"], cvs);
        foreach (var (seasons, periods) in new[] { (3, 4), (20, 3), (20, 6) })
        {
            Row([$"{seasons} seasons of {periods} months"], cvs, (cv, random) => Range(firstCounts.Select(first =>
                Trials.SharedDispersion(seasons, periods, first, cv, 2 * Rises / seasons, random))));
        }
    }

    private static void AutomaticWindows()
    {
        Heading("Automatic windows: bias / coverage (share with a rate, if below 97), %",
            ["counts", "outline", "trough"], Cvs);
        var rows =
            from kind in new[] { PeriodKind.Month, PeriodKind.Week }
            from outline in Enum.GetValues<Outline>()
            from trough in new[] { 5, 200 }
            select (kind, outline, trough);
        foreach (var (kind, outline, trough) in rows.Append((PeriodKind.Day, Outline.Rounded, 200)))
        {
            Row([Name(kind), Name(outline), $"{trough}"], Cvs, (cv, random) =>
            {
                var score = Trials.Automatic(kind, outline, trough, cv, Years, Rises / Years, random);
                string answered = score.Answered < 0.97 ? $" ({100 * score.Answered:F0})" : "";
                return $"{100 * score.Bias:+0;−0;0} / {100 * score.Coverage:F0}{answered}";
            });
        }
    }

    private static void LevelSeries()
    {
        Heading("A level mean of 100 cases a month: seasons given a rate, %", ["counts", "seasons"], Cvs);
        (PeriodKind, int)[] rows =
            [(PeriodKind.Month, Years), (PeriodKind.Month, 1), (PeriodKind.Week, Years), (PeriodKind.Week, 1)];
        foreach (var (kind, years) in rows)
        {
            Row([Name(kind), $"{years}"], Cvs, (cv, random) =>
                $"{100 * Trials.FalseRises(kind, 100, cv, years, Rises / years, random):F0}");
        }
    }

    private static string Name(Enum value) => value.ToString().ToLowerInvariant();

    private static string Range(IEnumerable<Score> scores)
    {
        double[] percents = [.. scores.Select(score => 100 * score.Coverage)];
        return $"{percents.Min():F1}–{percents.Max():F1}";
    }

    private static void Heading(string title, string[] labels, double[] cvs)
    {
        Console.WriteLine($"\n{title}\n");
        Print([.. labels, .. cvs.Select(cv => $"cv {cv}")]);
        Print(Enumerable.Repeat("---", labels.Length + cvs.Length));
    }

    // Each cell has a stream of its own, so adding a row changes no other.
    private static void Row(string[] labels, double[] cvs, Func<double, RandomStream, string> cell) =>
        Print(
            [.. labels, .. cvs.Select(cv => cell(cv, new RandomStream(1).Split($"{string.Join(' ', labels)} {cv}")))]);

    private static void Print(IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
