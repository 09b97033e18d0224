using Lotka.Data.Numbers;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>A measure to read, and what it stands for when several stand side by side.</summary>
internal sealed record CountColumn(Measure Measure, string? Region = null, string? Part = null);

/// <summary>
/// Chooses which of a table's measures are the cases: one, or one for each region, or parts that add up.
/// </summary>
internal sealed class CountColumns(List<Measure> measures, string place, bool rowsHaveRegions,
    ReadOptions options, Notes notes)
{
    private const int Family = 5;

    /// <summary>The measures that a name matches: wholly, by any one header row, or in part.</summary>
    public static List<Measure> Matching(string wanted, List<Measure> measures, bool partly)
    {
        var names = measures.ConvertAll(measure => measure.Name);
        var whole = NameMatch.Whole(wanted, names);
        if (whole.Count == 0
            && measures.FindAll(measure => NameMatch.Whole(wanted, measure.Headings).Count > 0) is { Count: > 0 } byRow)
            return byRow;
        var found = (partly ? NameMatch.All(wanted, names) : whole).ToHashSet();
        return measures.FindAll(measure => found.Contains(measure.Name));
    }

    public List<CountColumn> Named(string wanted)
    {
        var found = Matching(wanted, measures, partly: true);
        return found.Count == 1 ? [new CountColumn(found[0])]
            : SideBySide(found) ?? throw new InputException(
                $"{place}: {Advice.Setting("cases")} {Phrase.Quote(wanted)} matches {Names(found)}. "
                    + "Give one of them in full.");
    }

    public List<CountColumn> Likeliest()
    {
        var best = Best();
        var origins = best.ConvertAll(measure => CaseWords.Origin(measure.Meaning));
        if (origins is [Meaning.Local, Meaning.Imported] or [Meaning.Imported, Meaning.Local])
            return best.ConvertAll(measure => new CountColumn(measure, Part: measure.Name));
        // A name that says nothing does not outweigh "cumulative cases", unless its numbers are the differences.
        if (best is [{ Likeness: Likeness.Possible } vague] && vague.Meaning.Has(Meaning.Unknown)
            && measures.Find(other => other.Likeness == Likeness.LastResort) is { } running
            && !IsStepOf(vague, running))
            best.Add(running);
        // Imported cases are seldom all that a file counts.
        if (best is [var one] && CaseWords.Origin(one.Meaning) == Meaning.Imported)
            best.AddRange(measures.Where(other => other.Likeness == Likeness.Possible));
        if (best.Count > 1)
        {
            string orRegion = rowsHaveRegions ? "" : $", or with {Advice.Setting("region")} if they are regions";
            return SideBySide(best)
                ?? throw new InputException($"{place}: {Names(best)} could each be the cases. "
                    + $"Choose one with {Advice.Setting("cases")}{orRegion}. "
                    + $"{Wording.Capital(ReadOptions.ToAddCases)} to add several up.");
        }
        // Among other columns with unknown names, being whole is too little to make one the cases.
        if (best.Count == 0 || (best[0].Likeness <= Likeness.Possible && measures.Count(IsUnknownFraction) > 1))
            throw NoCounts();
        bool hasRival = measures.Exists(other => other != best[0] && other.Likeness > Likeness.Unnamed);
        if (best[0].Name.Length > 0 && (hasRival || best[0].Likeness < Likeness.Count))
            notes.Add($"The cases are from {Phrase.Quote(best[0].Name)}. "
                + $"{Advice.Setting("cases")} chooses another column.");
        return [new CountColumn(best[0])];
    }

    private static string Names(List<Measure> some) => Phrase.List(some.Select(measure => measure.Name));

    private static bool IsUnknownFraction(Measure measure) =>
        measure.Likeness == Likeness.Never && measure.Meaning.Has(Meaning.Unknown)
        && CaseWords.Judge(measure.Meaning) == Likeness.Possible;

    private static bool IsStepOf(Measure steps, Measure running)
    {
        static List<double?> Numbers(Measure measure) =>
            measure.Columns[0].Sample.ConvertAll(new NumberStyle(measure.Columns[0].Sample, null).Read);
        var totals = Numbers(running);
        var rises = totals.Zip(totals.Skip(1), (before, after) => Math.Abs(after - before ?? 0)).ToHashSet();
        return steps.Columns.Count > 1
            || Numbers(steps).Count(step => rises.Contains(step ?? 0)) * 4 >= (totals.Count - 1) * 3;
    }

    private List<Measure> Best()
    {
        var usable = measures.FindAll(measure => measure.Likeness > Likeness.Never);
        if (options.Cumulative == true
            && usable.FindAll(measure => measure.Meaning.Has(Meaning.Cumulative)) is { Count: > 0 } running)
            return running;
        var filled = usable.FindAll(measure =>
            measure.Likeness >= Likeness.KindOfCases || measure.Columns.Exists(column => column.Sample.Count > 0));
        var top = filled.Count == 0 ? Likeness.Possible : (Likeness)filled.Max(measure => (int)measure.Likeness);
        var best = usable.FindAll(measure => measure.Likeness == top);
        if (best.Count >= Family && SharedWords.Of(best) is { NameAMeasure: true } shared)
            return measures.FindAll(measure => shared.Frames(measure.Name));
        bool regionIsElsewhere = options.Region is { } region && !rowsHaveRegions
            && Matching(region, best, partly: true).Count == 0 && Matching(region, usable, partly: true).Count > 0;
        return regionIsElsewhere ? usable : best;
    }

    private List<CountColumn>? SideBySide(List<Measure> some)
    {
        var shared = SharedWords.Of(some);
        var names = some.ConvertAll(measure => shared.NameAMeasure ? shared.Strip(measure.Name) : measure.Name);
        var own = names.FindAll(name => !Vocabulary.IsTotal(name));
        own = own.Count > 1 ? own : names.FindAll(name => !Vocabulary.IsSurelyTotal(name));
        if (names.Contains("")
            || own.Count(name => Vocabulary.Of(name).Has(Meaning.Measure | Meaning.Species)) * 2 >= own.Count)
            return null;
        if (own.TrueForAll(Vocabulary.IsPart))
            return [.. some.Select((measure, i) => new CountColumn(measure, Part: names[i]))];
        // Two short or lower-case headings, such as "opd" and "ipd", are likelier measures than places.
        bool likeNames = own.Count > 2 || options.Region is not null
            || own.TrueForAll(name => name.Length > 3 && !char.IsLower(name[0]));
        if (rowsHaveRegions || !likeNames || some[0].Likeness == Likeness.Unnamed)
            return null;
        notes.Add($"The columns {Phrase.List(names, 3)} were read as regions. If they are different measures, "
            + $"choose one with {Advice.Setting("cases")}.");
        return [.. some.Select((measure, i) => new CountColumn(measure, Region: names[i]))];
    }

    private InputException NoCounts()
    {
        if (measures.Find(measure => measure.Meaning.Has(Meaning.Rate | Meaning.Logarithm)) is { } rate)
            CaseWords.RefuseRate(rate.Name, rate.Meaning, place);
        string seen = measures.Count == 0
            ? ""
            : $" The numbers in {Names(measures)} are not named as cases, or are not whole; a rate cannot be fitted.";
        string climate = measures.Exists(measure => measure.Meaning.Has(Meaning.Weather))
            ? $" For a climate file, use {Advice.Operation("climate")}."
            : "";
        string lineList = measures.Count == 0 ? $" If each row is one case, give {Advice.Setting("period")}." : "";
        return new InputException($"{place}: there is no count column.{seen} Choose the cases with "
            + $"{Advice.Setting("cases")}, or add a column headed \"cases\".{climate}{lineList}");
    }
}
