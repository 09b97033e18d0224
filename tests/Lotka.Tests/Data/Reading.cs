using System.Globalization;
using System.Text;
using Lotka.Data;

namespace Lotka.Tests.Data;

/// <summary>Reads synthetic files that a test spells out.</summary>
internal static class Reading
{
    public static string BinaryWorkbook =>
        Path.Combine(Folders.Repository, "tests/Lotka.Tests/Data/Samples/synthetic.xls");

    public static CaseSeries Read(string text, ReadOptions options = null, string name = "cases.csv") =>
        Read(Encoding.UTF8.GetBytes(text), options, name);

    public static CaseSeries Read(byte[] bytes, ReadOptions options = null, string name = "cases.csv") =>
        Open(bytes, options, name).One();

    public static CaseFile Open(string text, ReadOptions options = null) => Open(Encoding.UTF8.GetBytes(text), options);

    public static CaseFile Open(byte[] bytes, ReadOptions options = null, string name = "cases.csv")
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch[name], bytes);
        return CaseFile.Read(scratch[name], options ?? new ReadOptions());
    }

    /// <summary>Runs <c>lotka data</c> on the text, with flags separated by spaces.</summary>
    public static Run Data(string text, string flags = "")
    {
        using var scratch = new Scratch();
        return Run.Lotka(
            ["data", scratch.Write("cases.csv", text), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
    }

    /// <summary>The series in a line, such as "Month 2020-01-01: 5 _ 7", with _ for a missing count.</summary>
    public static string Brief(CaseSeries series) =>
        $"{series.Kind} {series.Span.Start.ToString("O", CultureInfo.InvariantCulture)}: "
        + string.Join(' ', series.Observations.Select(observation =>
            observation.Cases?.ToString(CultureInfo.InvariantCulture) ?? "_"));

    /// <summary>What <c>lotka data</c> reads from the text, in the form of <see cref="Brief(CaseSeries)"/>.</summary>
    public static string Brief(string text, string flags)
    {
        var run = Data(text, flags + " --out -");
        Assert.True(run.Exit == 0, run.Error);
        return Brief(Read(run.Out));
    }

    public static string Monthly(IEnumerable<long> counts) => "date,cases\n" + string.Concat(counts.Select((count, i) =>
        FormattableString.Invariant($"{new DateOnly(2020, 1, 1).AddMonths(i):O},{count}\n")));
}
