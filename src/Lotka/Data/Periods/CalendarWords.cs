using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>The folded words of dates. docs/reference/input-files.md lists their languages.</summary>
internal static class CalendarWords
{
    private static readonly string[] Months =
    [
        " january janvier janeiro enero januari gennaio ocak январь января ",
        " february fevrier fevereiro febrero februari pebruari febbraio subat февраль февраля ",
        " march mars marco marzo maret mac machi marz maart mrt mart марта ",
        " april avril abril aprile aprili nisan апрель апреля ",
        " may mai maio mayo mei maggio mayis маи мая ",
        " june juin junho junio giugno haziran июнь июня ",
        " july juillet julho julio julai luglio temmuz июль июля ",
        " august aout agosto agustus agt ags ogos agosti augustus agustos августа ",
        " september septembre setembro septiembre setiembre septemba settembre eylul сентябрь сентября ",
        " october octobre outubro octubre oktober oktoba ottobre ekim октябрь октября ",
        " november novembre novembro noviembre nopember novemba kasim ноябрь ноября ",
        " december decembre dezembro diciembre desember disember desemba dezember dicembre aralik декабрь декабря ",
    ];

    // These count only in full, so that Finnish marraskuu, say, takes nothing from "Mar".
    private static readonly string[] WholeMonths =
    [
        " styczen stycznia ianuarie tammikuu jaanuar januarie janoary січень يناير ",
        " luty lutego februarie helmikuu veebruar pebrero febroary лютии فبراير ",
        " marzec marca martie maaliskuu marts marcius marso martsa березень مارس ",
        " kwiecien kwietnia aprilie huhtikuu aprill aprilis aprily квітень أبريل ابريل ",
        " maj maja toukokuu majus mey травень مايو ",
        " czerwiec czerwca iunie kesakuu juuni junius junie hunyo jona червень يونيو ",
        " lipiec lipca iulie heinakuu juuli julius julie hulyo jolay липень يوليو ",
        " sierpien sierpnia elokuu augusti augusztus aogositra серпень أغسطس اغسطس ",
        " wrzesien wrzesnia septembrie syyskuu szeptember setyembre septambra вересень سبتمبر ",
        " pazdziernik pazdziernika octombrie lokakuu oktoober oktubre oktobra жовтень أكتوبر اكتوبر ",
        " listopad listopada noiembrie marraskuu nobyembre novambra листопад نوفمبر ",
        " grudzien grudnia decembrie joulukuu detsember disyembre desambra грудень ديسمبر ",
    ];

    private static readonly string[] Weekdays = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];

    private const string Ignored =
        " de del of the du le st nd rd th er o º ª fy year ano annee to a au al tues thur thurs nam ngay 年 日 년 일 г "
        + "monday tuesday wednesday thursday friday saturday sunday lundi mardi mercredi jeudi vendredi samedi "
        + "dimanche lunes martes miercoles jueves viernes sabado domingo segunda terca quarta quinta sexta feira ";

    /// <summary>
    /// 1 to 12 for a month's name, or a start of three letters or more that only one month has; otherwise 0.
    /// </summary>
    public static int Month(string word)
    {
        int found = 0;
        for (int month = 1; month <= 12 && word.Length >= 3; month++)
        {
            if (Months[month - 1].Contains(" " + word, StringComparison.Ordinal))
                found = found == 0 ? month : -1;
        }
        return found != 0
            ? Math.Max(found, 0)
            : 1 + Array.FindIndex(WholeMonths,
                names => word.Length >= 3 && names.Contains($" {word} ", StringComparison.Ordinal));
    }

    public static bool IsIgnored(string word) => Ignored.Contains($" {word} ", StringComparison.Ordinal);

    /// <summary>The day on which the word makes numbered weeks start. DHIS2 writes 2024SunW2 and 2024WedW2.</summary>
    public static DayOfWeek? FirstDay(string word) =>
        Array.IndexOf(Weekdays, word is [_, _, _, 'w'] ? word[..3] : word) is >= 0 and var day ? (DayOfWeek)day
        : Vocabulary.Of(word).Has(Meaning.Epidemiological) ? DayOfWeek.Sunday
        : null;

    /// <summary>The period that the word counts, as in W12, Q1 or 2020M01; null for any other word.</summary>
    public static LabelForm? Unit(string word) => word switch
    {
        "w" or "s" or "tuan" or "kw" => LabelForm.Week,
        [_, _, _, 'w'] when FirstDay(word) is not null => LabelForm.Week,
        "q" or "t" or "trim" or "quy" => LabelForm.Quarter,
        "m" or "thang" or "thg" or "月" or "월" => LabelForm.Month,
        _ => (Vocabulary.Of(word) & ~Meaning.Epidemiological) switch
        {
            Meaning.Week => LabelForm.Week,
            Meaning.Quarter => LabelForm.Quarter,
            Meaning.Month => LabelForm.Month,
            _ => null,
        },
    };
}
