using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>
/// Recognises calendars other than the Gregorian. Their months are not its months, so none is converted.
/// </summary>
internal static class Calendars
{
    public const string Ethiopian = "Ethiopian", Nepali = "Nepali (Bikram Sambat)";

    public const string Fix = "Add a column of Gregorian dates, "
        + "such as 2020-09 for the month that most of a period lies in.";

    // Fixed, so that no reading depends on today's date. Nepali 2050 began in 1993.
    private const int FirstNepaliYear = 2050;

    // Each calendar's months in order, with their usual spellings.
    private static readonly (string Calendar, string Months)[] MonthNames =
    [
        (Ethiopian, "meskerem meskrem maskaram መስከረም|tikimt tikemt tekemt tikimit tiqimt ጥቅምት|hidar hedar ህዳር ኅዳር|"
            + "tahsas tahesas tahisas ታህሳስ ታኅሣሥ|tir tirr ter ጥር|yekatit yakatit የካቲት|megabit magabit መጋቢት|"
            + "miazia miyazya miyazia miaziya ሚያዝያ|ginbot genbot ግንቦት|sene senie ሰኔ|hamle hamlie ሐምሌ|"
            + "nehase nehasse nehassie nehasie ነሐሴ|pagume pagumen puagume ጳጉሜ ጳጉሜን"),
        (Nepali, "baisakh baishakh baisakha|jestha jeth jyeshtha|ashadh asar ashar asadh|shrawan shravan saun srawan|"
            + "bhadra bhadau|ashwin asoj ashoj aswin|kartik|mangsir mangshir marga|poush paush push|magh|"
            + "falgun phalgun fagun|chaitra chait"),
        ("Solar Hijri", "hamal farvardin|sawr saur ordibehesht|jawza khordad|saratan|asad mordad|sunbula sonbola "
            + "shahrivar|mizan mehr|aqrab aban|qaws qaus azar|jadi dey|dalw dalwa bahman|hut hoot esfand"),
        ("Hijri", "muharram|safar|rabi|rabi|jumada|jumada|rajab|shaban|ramadan|shawwal|dhu dhul|dhu dhul"),
    ];

    private static readonly Dictionary<string, ForeignMonth> Months = MonthsByName();

    public static ForeignMonth? Month(string text) =>
        Names.Words(text).Find(Months.ContainsKey) is { } word ? Months[word] : null;

    /// <summary>The calendar that a text names, as "2013 E.C." and "Nepali date" do.</summary>
    /// <param name="isAboutTime">The text heads periods, so that a short mark such as "eth" means its calendar.</param>
    public static string? Named(string text, bool isAboutTime)
    {
        string words = $" {string.Join(' ', Names.Words(text))} ";
        bool Has(params string[] marks) =>
            Array.Exists(marks, mark => words.Contains($" {mark} ", StringComparison.Ordinal));
        bool Marks(params string[] marks) => Array.Exists(marks, mark =>
            words.IndexOf($" {mark} ", StringComparison.Ordinal) is >= 0 and var at
            && (isAboutTime || (at > 0 && char.IsAsciiDigit(words[at - 1]))));
        return Has("efy", "ethiopian calendar", "ethiopian fiscal", "ethiopian year", "ዓ ም") || Marks("e c", "ec")
            || (isAboutTime && words.Contains(" eth", StringComparison.Ordinal)) ? Ethiopian
            : Has("bikram", "vikram", "nepali calendar", "nepali fiscal") || Marks("b s", "bs")
            || (isAboutTime && Has("nep", "nepali")) ? Nepali
            : Has("shamsi", "jalali", "solar hijri") ? "Solar Hijri"
            : Has("hijri") ? "Hijri"
            : null;
    }

    /// <summary>Whether a text says that periods are Gregorian, and not that they once were.</summary>
    public static bool SaysGregorian(string text)
    {
        var words = Names.Words(text).FindAll(word => word != "the");
        int at = words.FindIndex(word => word is "gc" or "ad" || word.StartsWith("greg", StringComparison.Ordinal));
        return at < 0 ? $" {string.Join(' ', words)} ".Contains(" g c ", StringComparison.Ordinal)
            : at == 0 || words[at - 1] is not ("from" or "not" or "non");
    }

    /// <summary>The calendar in which a year would be a recent one, if that is not the Gregorian.</summary>
    public static string? OfYear(int year) => year switch
    {
        >= 1340 and < 1480 => "Hijri or Solar Hijri",
        >= FirstNepaliYear and < 2110 => Nepali,
        >= 2500 and < 2620 => "Thai Buddhist",
        _ => null,
    };

    /// <summary>The years that a cell may hold, alone or at the start of 201301 or 20130101.</summary>
    public static IEnumerable<int> Years(string cell) => Names.Words(cell)
        .Where(word => word.Length is 4 or 6 or 8 && word.All(char.IsAsciiDigit))
        .Select(word => word[..4].Aggregate(0, (year, digit) => (year * 10) + digit - '0'));

    /// <summary>A sentence for a cell that is not a date, if its year suggests why; otherwise nothing.</summary>
    public static string Hint(string cell) => Years(cell).Select(OfYear).FirstOrDefault() is { } calendar
        ? $" If it is in the {calendar} calendar, give Gregorian dates."
        : "";

    // Every reading waits for this, and LINQ over tuples would first have to be compiled.
    private static Dictionary<string, ForeignMonth> MonthsByName()
    {
        Dictionary<string, ForeignMonth> months = [];
        foreach (var (calendar, names) in MonthNames)
        {
            string[] spellings = names.Split('|');
            for (int month = 1; month <= spellings.Length; month++)
                Array.ForEach(spellings[month - 1].Split(' '), word => months.TryAdd(word, new(calendar, month)));
        }
        return months;
    }

    public sealed record ForeignMonth(string Calendar, int Number);
}
