using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>The folded words of dates, in English, French, Portuguese and Spanish.</summary>
internal static class CalendarWords
{
    private static readonly string[] Months =
    [
        " january janvier janeiro enero ", " february fevrier fevereiro febrero ", " march mars marco marzo ", " april avril abril ",
        " may mai maio mayo ", " june juin junho junio ", " july juillet julho julio ", " august aout agosto ",
        " september septembre setembro septiembre setiembre ", " october octobre outubro octubre ",
        " november novembre novembro noviembre ", " december decembre dezembro diciembre ",
    ];

    private const string Ignored =
        " de del of the du le st nd rd th er o º ª fy year ano annee to a au al mon tue tues wed thu thur thurs fri sat "
        + "monday tuesday wednesday thursday friday saturday sunday lundi mardi mercredi jeudi vendredi samedi dimanche "
        + "lunes martes miercoles jueves viernes sabado domingo segunda terca quarta quinta sexta feira ";

    /// <summary>1 to 12 for a month's name, or a start of three letters or more that only one month has; otherwise 0.</summary>
    public static int Month(string word)
    {
        int found = 0;
        for (int month = 1; month <= 12 && word.Length >= 3; month++)
        {
            if (Months[month - 1].Contains(" " + word, StringComparison.Ordinal))
                found = found == 0 ? month : -1;
        }
        return Math.Max(found, 0);
    }

    public static bool IsIgnored(string word) => Ignored.Contains($" {word} ", StringComparison.Ordinal);

    /// <summary>Words that make weeks start on Sunday. DHIS2 writes such a week as 2024SunW2.</summary>
    public static bool IsEpidemiological(string word) => word == "sun" || Vocabulary.Of(word).Has(Meaning.Epidemiological);

    /// <summary>The period that the word counts, as in W12, Q1 or 2020M01; null for any other word.</summary>
    public static LabelForm? Unit(string word) => word switch
    {
        "w" or "s" or "sunw" => LabelForm.Week,
        "q" or "t" or "trim" => LabelForm.Quarter,
        "m" => LabelForm.Month,
        _ => (Vocabulary.Of(word) & ~Meaning.Epidemiological) switch
        {
            Meaning.Week => LabelForm.Week,
            Meaning.Quarter => LabelForm.Quarter,
            Meaning.Month => LabelForm.Month,
            _ => null,
        },
    };
}
