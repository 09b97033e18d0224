using System.Globalization;
using System.Text.RegularExpressions;
using Lotka.Numerics;

namespace Lotka.Tests.Solvers;

/// <summary>The table that one <c>lotka simulate</c> printed.</summary>
internal sealed partial record Simulated(string[] Columns, double[][] Rows, string Notes)
{
    /// <param name="command">Words with spaces between them.</param>
    /// <param name="more">Arguments that may hold spaces.</param>
    public static Simulated By(string command, params string[] more)
    {
        var run = Run.Lotka(["simulate", .. more, .. command.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.True(run.Exit == 0, run.Error);
        string[] lines = run.Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        static double Number(string cell) =>
            cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);
        return new(
            [.. Heading().Matches(lines[0]).Select(match => match.Value.Trim('"'))],
            [.. lines.Skip(1).Select(line => Array.ConvertAll(line.Split(','), Number))],
            run.Error);
    }

    /// <summary>The same for a model that is given as the text after its first line.</summary>
    public static Simulated OfText(string body, string flags, params string[] more)
    {
        using var scratch = new Scratch();
        return By(flags, [scratch.Write("m.model", $"model m\n{body}"), .. more]);
    }

    public double[] this[string column] => Statistics.Column(Rows, Array.IndexOf(Columns, column));

    /// <summary>A column's value in each run on one day.</summary>
    public double[] On(double day, string column) =>
        [.. this["day"].Zip(this[column]).Where(row => row.First == day).Select(row => row.Second)];

    public double At(double day, string column) => On(day, column).Single();

    /// <summary>
    /// Asserts that a sample's mean is within four standard errors of the truth, and a stated relative
    /// bias of the method.
    /// </summary>
    public static void MeanIs(double truth, IEnumerable<double> sample, double bias = 0, string what = "")
    {
        double[] values = [.. sample];
        double mean = Statistics.Mean(values), error = Math.Sqrt(Statistics.Variance(values) / values.Length);
        double allowed = 4 * error + (bias + 1e-9) * Math.Abs(truth);
        Assert.True(Math.Abs(mean - truth) <= allowed, $"{what} expected {truth}, got {mean} ± {error}");
    }

    public static void ShareIs(double truth, IEnumerable<bool> outcomes) =>
        MeanIs(truth, outcomes.Select(outcome => outcome ? 1.0 : 0));

    [GeneratedRegex("\"[^\"]*\"|[^,]+")]
    private static partial Regex Heading();
}
