using System.Globalization;

namespace Lotka.Reports.Rendering;

/// <param name="Share">How far along its axis the tick is, from 0 to 1.</param>
internal sealed record Tick(double Share, string Label);

/// <summary>An axis of a <see cref="Chart"/>: where a value falls on it, from 0 to 1, and its ticks.</summary>
internal sealed record Scale(Func<object, double> Share, Tick[] Ticks)
{
    private const int MostTicks = 8;

    /// <param name="values">All numbers, all dates or all names.</param>
    /// <param name="margin">The room beyond the lowest and highest values, as a share of their range.</param>
    public static Scale Of(object[] values, double margin) => values.FirstOrDefault() switch
    {
        string => OfNames([.. values.Cast<string>().Distinct()]),
        DateOnly => OfDates(values.Cast<DateOnly>().Min(), values.Cast<DateOnly>().Max(), margin),
        _ => OfNumbers(values.Cast<double>(), margin),
    };

    public static Scale OfLogs(IEnumerable<double> values, double margin)
    {
        var (low, high) = Ends(values.Select(Math.Log10), margin);
        var marks = LogTicks(values, MostTicks).Select(mark => ((object)mark, Label(mark)));
        return Between(low, high, value => Math.Log10((double)value), marks);
    }

    /// <summary>The finest round ticks that a log axis over the positive values has room for.</summary>
    public static double[] LogTicks(IEnumerable<double> values, int? most)
    {
        double[] positive = [.. values.Where(x => x > 0 && double.IsFinite(x)).DefaultIfEmpty(1)];
        var (low, high) = (Math.Max(positive.Min(), 1e-300) / 1.05, Math.Clamp(positive.Max(), 1e-300, 1e300) * 1.05);
        double[][] choices =
            [.. LogChoices(low, high).Select(ticks => ticks.Where(x => x >= low && x <= high).ToArray())];
        return Array.Find(choices, choice => choice.Length <= (most ?? MostTicks)) ?? choices[^1];
    }

    // From the finest to the coarsest: even steps within a narrow range, then parts of decades, then decades.
    private static IEnumerable<IEnumerable<double>> LogChoices(double low, double high)
    {
        int first = (int)Math.Floor(Math.Log10(low)), decades = Math.Max(0, (int)Math.Log10(high) - first) + 2;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(high - low)));
        var powers = Enumerable.Range(first, decades);
        foreach (double step in high < 4 * low ? [unit / 5, unit / 2, unit, 2 * unit] : Array.Empty<double>())
            yield return Enumerable.Range((int)(low / step), 52).Select(count => count * step);
        foreach (double[] parts in (double[][])[[1, 2, 5], [1, 3]])
            yield return powers.SelectMany(power => parts.Select(part => part * Math.Pow(10, power)));
        foreach (int stride in Enumerable.Range(1, decades))
            yield return powers.Where(power => power % stride == 0).Select(power => Math.Pow(10, power));
    }

    private static Scale OfNumbers(IEnumerable<double> values, double margin)
    {
        var (low, high) = Ends(values, margin);
        double least = (high - low) / MostTicks, unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = unit * (least / unit) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        var marks = Enumerable.Range(0, MostTicks + 1).Select(index => (Math.Ceiling(low / step) + index) * step + 0.0);
        return Between(low, high, value => (double)value, marks.Select(mark => ((object)mark, Label(mark))));
    }

    private static Scale OfDates(DateOnly first, DateOnly last, double margin)
    {
        var (low, high) = Ends([first.DayNumber, last.DayNumber], margin);
        int days = last.DayNumber - first.DayNumber,
            months = Array.Find([1, 2, 3, 6], count => days / 30 / count <= MostTicks);
        (Func<DateOnly, bool> IsMark, string Format) rule =
            days < 75 ? (day => day.DayNumber % (1 + days / 6) == 0, "yyyy-MM-dd")
                : months > 0 ? (day => day.Day == 1 && (day.Month - 1) % months == 0, "yyyy-MM")
                : (day => day.DayOfYear == 1 && day.Year % (1 + days / 365 / 12) == 0, "yyyy");
        var marks = Enumerable.Range(first.DayNumber, days + 1).Select(DateOnly.FromDayNumber).Where(rule.IsMark);
        return Between(low, high, value => ((DateOnly)value).DayNumber,
            marks.Select(day => ((object)day, day.ToString(rule.Format, CultureInfo.InvariantCulture))));
    }

    private static Scale OfNames(string[] names) =>
        Between(-0.5, names.Length - 0.5, name => Array.IndexOf(names, name),
            names.Select(name => ((object)name, name)));

    private static Scale Between(double low, double high, Func<object, double> place,
        IEnumerable<(object Value, string Label)> marks)
    {
        double Share(object value) => (place(value) - low) / (high - low);
        var ticks = marks.Select(mark => new Tick(Share(mark.Value), mark.Label));
        return new(Share, [.. ticks.Where(tick => tick.Share is > -1e-9 and < 1 + 1e-9)]);
    }

    // Values that are all but equal get some room around them.
    private static (double Low, double High) Ends(IEnumerable<double> values, double margin)
    {
        double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        var (low, high) = (known.Min(), known.Max());
        double room = high - low > 1e-7 * Math.Abs(high) ? margin * (high - low)
            : high == 0 ? 1
            : Math.Min(1, Math.Abs(high) / 10);
        return (low - room, high + room);
    }

    private static string Label(double value) =>
        value.ToString(Math.Abs(value) is 0 or (>= 1e-4 and < 1e8) ? "#,0.##########" : "0.#######e0",
            CultureInfo.InvariantCulture);
}
