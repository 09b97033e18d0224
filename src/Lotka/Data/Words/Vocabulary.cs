namespace Lotka.Data.Words;

/// <summary>
/// The words of headings and labels, in English, French, Portuguese and Spanish, and in DHIS2, HXL and NASA POWER.
/// </summary>
internal static class Vocabulary
{
    // Keyed by folded word. Values are Meanings, held as long so that start-up compiles no new dictionary type.
    private static readonly Dictionary<string, long> Known = [];

    static Vocabulary()
    {
        AddTime();
        AddMeasures();
        AddLabels();
        Add(Meaning.Filler, "of the in by per for and de del da do dos das des du d la le les el en par por e et y s "
            + "name names nom nome nombre new nouveaux novos nuevos reported notified notificados declares observed "
            + "daily iso calendar level description");
    }

    public static Meaning Of(string text)
    {
        var words = Names.Words(text);
        var meaning = text.Contains('%') || text.Contains('‰') || IsPerHead(text, words) ? Meaning.Rate : Meaning.None;
        foreach (string word in words)
            meaning |= Known.TryGetValue(word, out long known) ? (Meaning)known : OfCompound(word);
        meaning &= meaning.Has(Meaning.Positive) ? ~Meaning.Tests : ~Meaning.None;
        return meaning | OfPhrase($" {string.Join(' ', words)} ");
    }

    /// <summary>What one folded word means, with no guess at compounds.</summary>
    public static Meaning OfWord(string word) => (Meaning)Known.GetValueOrDefault(word);

    /// <summary>
    /// Whether a label stands for the sum of others: "Total", "North subtotal", "All ages", but not "All Saints".
    /// </summary>
    public static bool IsTotal(string label)
    {
        var meaning = Of(label);
        return (meaning.Has(Meaning.Total) && !meaning.Has(Meaning.Facility)) || meaning.IsOnly(
            Meaning.Total | Meaning.Whole, Meaning.Place | Meaning.Breakdown | Meaning.Time | Meaning.Cases);
    }

    /// <summary>
    /// Whether a label that <see cref="IsTotal"/> takes in everything, listed or not: "National", "All districts".
    /// </summary>
    public static bool SaysAll(string label) => Of(label) is var meaning
        && meaning.Has(Meaning.Whole) && !meaning.Has(Meaning.Unknown) && !NamesOnePlace(label);

    /// <summary>Whether a label has a word for a single place, as "National Hospital" has.</summary>
    public static bool NamesOnePlace(string label) => Names.Words(label)
        .Exists(word => OfWord(word).Has(Meaning.Facility | Meaning.District) && !word.EndsWith('s'));

    /// <summary>Whether a label can only be a total. Others, such as Soma, may be names.</summary>
    public static bool IsSurelyTotal(string label) => IsTotal(label) && (SaysTotal(label) || SaysAll(label));

    /// <summary>Whether a label has the word itself, which no numbers can overrule.</summary>
    public static bool SaysTotal(string label) => Names.Fold(label).Contains("tota", StringComparison.Ordinal);

    /// <summary>Whether a label is a sex, an age band or a species: one of several parts that add up.</summary>
    public static bool IsPart(string label)
    {
        var meaning = Of(label);
        bool band = label.Any(char.IsDigit) && label.Any(c => "<>+-–≥≤".Contains(c)) && !label.Any(char.IsLetter);
        return band || Names.Key(label) is "m" or "f" or "h"
            || meaning.Has(Meaning.Part | Meaning.Species | Meaning.Breakdown)
            || (meaning.Has(Meaning.Year) && label.Any(char.IsDigit));
    }

    // "per 1,000", "/100k", "pour 100 000", "per capita"; not "per month".
    private static bool IsPerHead(string text, List<string> words)
    {
        for (int i = 0; i + 1 < words.Count; i++)
        {
            if (words[i] is "per" or "por" or "pour" or "par" or "x" && (words[i + 1][0] == '1'
                || words[i + 1] is "capita" or "thousand" or "mil" or "mille" or "million" or "cent" or "lakh"))
            {
                return true;
            }
        }
        string bare = text.Replace(" ", "", StringComparison.Ordinal).Replace(",", "", StringComparison.Ordinal);
        return bare.Contains("/100", StringComparison.Ordinal);
    }

    private static Meaning OfPhrase(string words)
    {
        bool Has(string phrase) => words.Contains(phrase, StringComparison.Ordinal);
        return (Has(" year to date ") || Has(" cases to date ") || Has(" running ") ? Meaning.Cumulative : Meaning.None)
            | (Has(" day of year ") ? Meaning.DayOfYear : Meaning.None)
            | (Has(" t 2 m ") ? Meaning.Temperature : Meaning.None)
            | (Has(" org unit ") || Has(" organisation unit ") || Has(" organization unit ") ? Meaning.Region
                : Meaning.None)
            | (Has(" data element ") ? Meaning.Indicator : Meaning.None)
            | (Has(" u 5 ") ? Meaning.Part : Meaning.None)
            | (Has(" case no ") || Has(" case number ") || words is " s no " or " s n " or " sl no "
                ? Meaning.Identifier
                : Meaning.None);
    }

    // Headings run words together: periodname, malariacases, organisationunitid.
    private static Meaning OfCompound(string word)
    {
        for (int cut = 3; cut <= word.Length - 2 && word.Length <= 40; cut++)
        {
            string tail = word[cut..];
            if ((tail.Length > 3 || tail == "id") && Known.TryGetValue(word[..cut], out long first)
                && Known.TryGetValue(tail, out long second))
                return (Meaning)(first | second);
        }
        return word.StartsWith("epidemiolog", StringComparison.Ordinal) ? Meaning.Epidemiological
            : word.StartsWith("cumul", StringComparison.Ordinal) || word.StartsWith("acumul", StringComparison.Ordinal)
                ? Meaning.Cumulative
            : word.StartsWith("precip", StringComparison.Ordinal) ? Meaning.Rain
            : Meaning.Unknown;
    }

    private static void AddTime()
    {
        Add(Meaning.Date, "date dates dt fecha data datum time timestamp period periode periodo pe tanggal "
            + "tarih donem");
        Add(Meaning.Year, "year years yr yrs yyyy annee ans ano anos anio season saison temporada epoca safra fy "
            + "tahun yil");
        Add(Meaning.Quarter, "quarter qtr trimestre");
        Add(Meaning.Month, "month monthly months mo mth mois mes meses bulan");
        Add(Meaning.Week, "week weekly weeks wk semaine semaines semana semanas sem minggu hafta");
        Add(Meaning.Week | Meaning.Epidemiological, "se ew semepi epiwk");
        Add(Meaning.Day, "day dy dd jour dia");
        Add(Meaning.DayOfYear, "doy yday");
        Add(Meaning.Start, "start starting begin beginning commencing from debut inicio desde");
        Add(Meaning.Middle, "mid middle midpoint milieu meio mitad");
        Add(Meaning.End, "end ending ended ends until fin fim final hasta");
        Add(Meaning.Unknown, "eth ethio ethiopian nepali greg gregorian"); // so that "ethyear" is cut in two
        Add(Meaning.Epidemiological, "epi epid mmwr");
        Add(Meaning.Bookkeeping, "birth dob born naissance nasc nascimento nacimiento updated update modified created "
            + "entered entry exported export extracted downloaded generated printed submitted accessed digita");
    }

    private static void AddMeasures()
    {
        Add(Meaning.Cases, "cases case cas casos caso notifications notificacoes notificaciones infections infected "
            + "affected episodes kasus vaka");
        Add(Meaning.Malaria, "malaria paludisme paludismo palu");
        Add(Meaning.Amount, "count counts n no nb num number numero value values valeur valor freq frequency "
            + "quantidade cantidad incidence incidencia");
        Add(Meaning.Status, "suspected suspects suspeitos sospechosos probable presumed clinical severe graves "
            + "uncomplicated admissions admitted hospitalized treated opd ipd inpatient outpatient rdt tdr microscopy "
            + "microscopie microscopia");
        Add(Meaning.Status | Meaning.Positive, "confirmed confirmes confirmados positive positives positif positifs "
            + "positivo positivos positivas pos");
        Add(Meaning.Status | Meaning.Imported, "imported importes importados importado imports importations");
        Add(Meaning.Status | Meaning.Local, "indigenous autochthonous autochtones autoctonos autoctones");
        Add(Meaning.Imported, "travel travellers travelers");
        Add(Meaning.Local, "local locally locaux locais locales domestic introduced");
        Add(Meaning.Tests, "tested tests testes testados examined examinados examines slides laminas lames pruebas");
        Add(Meaning.Reporting, "reporting completeness completude timeliness sites");
        Add(Meaning.Reporting | Meaning.Amount, "reports rapports");
        Add(Meaning.Reporting | Meaning.Facility, "facilities");
        Add(Meaning.Position, "lat latitude lon lng longitude altitude elevation km");
        Add(Meaning.Species, "pf pv falciparum vivax ovale malariae knowlesi mixed");
        Add(Meaning.OtherDisease, "dengue cholera measles typhoid chikungunya zika influenza diarrhoea diarrhea "
            + "pneumonia tb covid typhus leptospirosis leishmaniasis meningitis hepatitis dysentery tuberculosis mpox "
            + "ebola lassa");
        Add(Meaning.OtherMeasure, "deaths death died killed deces obitos mortes muertes defunciones negative "
            + "negatives nets lag lagged predicted expected forecast fitted threshold target density stock");
        Add(Meaning.Rate, "rate rates ratio taux taxa tasa percent percentage pct proportion prevalence prevalencia "
            + "positivity api ipa tpr");
        Add(Meaning.Logarithm, "log ln logarithm");
        Add(Meaning.Cumulative, "cum ytd accumulated");
        Add(Meaning.Population, "population pop populacao poblacion habitants habitantes inhabitants");
        Add(Meaning.Rain, "rain rainy rainfall prcp prectot prectotcorr pluie chuva lluvia");
        Add(Meaning.Temperature, "temperature temperatura temp tmin tmax tmean tavg mint maxt");
        Add(Meaning.Humidity, "humidity rh humidite umidade humidade humedad");
        Add(Meaning.OtherWeather, "wind ndvi enso pressure");
        Add(Meaning.Total, "total totals totaux totale totales totais subtotal subtotals sum somme soma suma summe "
            + "gesamt toplam jumla jumlah ann");
        Add(Meaning.Whole, "all both whole overall grand national nationwide nacional ensemble tous toutes todos todas "
            + "ambos geral annual");
        Add(Meaning.Statistic, "mean average avg median moyenne media promedio max min maximum minimum sd");
    }

    private static void AddLabels()
    {
        Add(Meaning.Identifier, "id uid uuid code cod codigo pcode index idx row record serial unnamed key");
        Add(Meaning.Country, "country pays pais");
        Add(Meaning.Province,
            "province provinces provincia state states estado department departement departamento governorate");
        Add(Meaning.Region,
            "region regions regiao regiones location place area areas adm admin orgunit organisationunit ou");
        Add(Meaning.District, "district districts distrito county canton municipality municipio municip commune lga "
            + "woreda zone zones zona city town cidade ciudad ville");
        Add(Meaning.Facility, "facility clinic hospital centre center site village ward unidade etablissement "
            + "establecimiento");
        Add(Meaning.Breakdown, "age ages aged idade edad etaria sex sexes sexo sexos sexe gender group groups groupe "
            + "grupo band species especie espece parasite race raca ethnicity origin category categoryoptioncombo");
        Add(Meaning.Part, "male males female females men women masculin feminin masculino feminino femenino hommes "
            + "femmes homens mulheres hombres mujeres under over children adults");
        Add(Meaning.Indicator, "indicator indicateur indicador variable measure metric dataelement dataname dx disease "
            + "maladie doenca enfermedad parameter");
        Add(Meaning.Remark, "note notes comment comments remark remarks observacao observacoes observaciones source "
            + "version revision status flag");
        Add(Meaning.Person, "patient paciente onset symptom symptoms sintomas outcome result resultado classification "
            + "diagnosis occupation");
    }

    private static void Add(Meaning meaning, string words)
    {
        foreach (string word in words.Split(' '))
            Known.Add(word, (long)meaning);
    }
}
