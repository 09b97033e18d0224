using System.Globalization;
using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>
/// Reads one cell as a period. A bare number is left to <see cref="NumberLabels"/>, since only its column can tell.
/// </summary>
internal static class LabelParser
{
    private const int Longest = 60;

    public static PeriodLabel? Parse(string cell)
    {
        if (cell.Length > Longest || cell.AsSpan().ContainsAny(';', '|', '%'))
            return null;
        string text = ClockTime.Remove(cell);
        if (text.LastIndexOf(',') is > 0 and var comma && comma + 1 < text.Length && char.IsDigit(text[comma + 1])
            && text.Contains('-'))
            return null; // "2020-01,4" is a line that is not yet split
        var parts = new Parts(text);
        foreach (string word in Names.Words(text))
        {
            if (!parts.TryAdd(word))
                return null;
        }
        // In DHIS2's 2019NovQ1 and 2019AprilS1 the month says where the year starts.
        bool isId = parts is { Months.Count: 1, Shape: "yn", NumbersBeforeUnit: 1 }
            && parts.Unit is not (null or LabelForm.Month);
        var label = parts.Months.Count > 0 && !isId ? WithMonthName(parts)
            : parts.Unit is { } unit ? WithUnit(parts, unit)
            : OfNumbers(parts);
        if (isId && label is { Form: LabelForm.Quarter })
            return parts.Months[0] == 11 ? label with { IsFromNovember = true } : null;
        return label is not null && text.Length < cell.Length && ClockTime.IsUtcEvening(cell)
            ? label with { IsUtcEvening = true }
            : label;
    }

    private static PeriodLabel? WithMonthName(Parts parts)
    {
        int month = parts.Months[0];
        if (parts.Months.Count > 1)
        {
            return parts.Months is [_, var last] && month % 3 == 1 && last == month + 2 && parts.Shape is "" or "y"
                ? new PeriodLabel(parts.Text, LabelForm.Quarter, parts.Shape == "y" ? parts[0] : 0, (month + 2) / 3)
                : null;
        }
        return parts.Shape switch
        {
            "" => new PeriodLabel(parts.Text, LabelForm.Month, 0, month),
            "y" => new PeriodLabel(parts.Text, LabelForm.Month, parts[0], month),
            "n" => new PeriodLabel(parts.Text, LabelForm.MonthAndNumber, 0, month, parts[0]),
            "ny" or "nn" => Date(parts, PeriodLabel.FullYear(parts[1]), month, parts[0]),
            "yn" => Date(parts, parts[0], month, parts[1]),
            _ => null,
        };
    }

    private static PeriodLabel? WithUnit(Parts parts, LabelForm unit)
    {
        if (parts.Shape is "nynnynn" or "nnnynny" or "nynn")
            parts.DropFirstNumber(); // "W1 2020-01-06 - 2020-01-12": the dates say more than the week's number
        if (parts.Shape is "ynn" && unit == LabelForm.Week && parts.NumbersBeforeUnit == 1)
            return Weeks.Start(parts[0], parts[1], DayOfWeek.Monday) is { } monday && parts[2] is >= 1 and <= 7
                ? PeriodLabel.OfDay(parts.Text, DateOnly.FromDayNumber(monday + parts[2] - 1))
                : null;
        bool yearTwice = parts.Shape == "nyy" && parts[1] == parts[2]; // "W1 2021Sun 2021"
        if (parts.Shape.Length >= 3 && !yearTwice)
            return OfNumbers(parts);
        var (year, number) = parts.Shape switch
        {
            "n" => (0, parts[0]),
            "yn" => (parts[0], parts[1]),
            "ny" or "nyy" => (parts[1], parts[0]),
            "nn" => parts.NumbersBeforeUnit == 1
                ? (PeriodLabel.FullYear(parts[0]), parts[1])
                : (PeriodLabel.FullYear(parts[1]), parts[0]),
            _ => (0, 0),
        };
        return number >= 1 && number <= (unit == LabelForm.Week ? 53 : unit == LabelForm.Month ? 12 : 4)
            ? new PeriodLabel(parts.Text, unit, year, number) { FirstDay = parts.FirstDay }
            : null;
    }

    // A range of two dates is read by its first.
    private static PeriodLabel? OfNumbers(Parts parts) => parts.Shape switch
    {
        "ynn" or "ynnynn" => Date(parts, parts[0], parts[1], parts[2]),
        "nny" or "nnn" or "nnynny" => new PeriodLabel(parts.Text, LabelForm.ThreeNumbers, parts[2], parts[0], parts[1]),
        "yy" when parts[1] == parts[0] + 1 => new PeriodLabel(parts.Text, LabelForm.Season, parts[0]),
        "y" when parts.HasWords => new PeriodLabel(parts.Text, LabelForm.Year, parts[0]),
        "8" when parts.Text.Length == 8 => Date(parts, parts[0] / 10000, parts[0] / 100 % 100, parts[0] % 100),
        _ when parts.Text.Contains('.') || parts.Text.Contains(',') => null,
        "yn" => new PeriodLabel(parts.Text, LabelForm.YearAndNumber, parts[0], parts[1]),
        "ny" => new PeriodLabel(parts.Text, LabelForm.YearAndNumber, parts[1], parts[0]),
        "nn" => new PeriodLabel(parts.Text, LabelForm.TwoNumbers, 0, parts[0], parts[1]),
        _ => null,
    };

    private static PeriodLabel? Date(Parts parts, int year, int month, int day) =>
        PeriodLabel.DayNumber(year, month, day) is null ? null
            : new PeriodLabel(parts.Text, LabelForm.Date, year, month, day);

    /// <summary>The numbers and known words of one label.</summary>
    private sealed class Parts(string text)
    {
        private readonly List<int> numbers = [];

        public string Text => text;

        /// <summary>A letter a number: y for a year, n for one or two digits, 8 for eight.</summary>
        public string Shape { get; private set; } = "";

        public List<int> Months { get; } = [];

        public LabelForm? Unit { get; private set; }

        public int NumbersBeforeUnit { get; private set; }

        public DayOfWeek? FirstDay { get; private set; }

        public bool HasWords { get; private set; }

        public int this[int index] => numbers[index];

        public void DropFirstNumber()
        {
            numbers.RemoveAt(0);
            (Shape, NumbersBeforeUnit) = (Shape[1..], 0);
        }

        public bool TryAdd(string word)
        {
            if (char.IsAsciiDigit(word[0]))
                return TryAddNumber(word);
            HasWords = true;
            var firstDay = CalendarWords.FirstDay(word);
            FirstDay ??= firstDay;
            if (CalendarWords.IsIgnored(word))
                return true;
            if (CalendarWords.Month(word) is > 0 and var month)
            {
                Months.Add(month);
                return true;
            }
            if (CalendarWords.Unit(word) is not { } unit)
                return firstDay is not null;
            (Unit, NumbersBeforeUnit) = (unit, numbers.Count);
            return true;
        }

        private bool TryAddNumber(string word)
        {
            if (!int.TryParse(word, CultureInfo.InvariantCulture, out int number))
                return false;
            numbers.Add(number);
            Shape += word.Length <= 2 ? "n"
                : word.Length == 4 && PeriodLabel.IsKnownYear(number) ? "y"
                : word.Length == 8 ? "8"
                : "?";
            return Shape[^1] != '?';
        }
    }
}
