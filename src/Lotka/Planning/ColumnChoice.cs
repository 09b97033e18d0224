using Lotka.Data;
using Lotka.Data.Counts;
using Lotka.Data.Words;

namespace Lotka.Planning;

/// <summary>
/// Finds the columns that a fit asks for, in the climate file or the case file, and brings them to the series' periods.
/// </summary>
internal sealed class ColumnChoice
{
    private readonly CaseSeries series;
    private readonly ClimateData? file;
    private readonly ClimateSeries? weather;
    private readonly List<Period> periods;
    private readonly List<Measurements> taken = [];
    private readonly Dictionary<string, string> askedAs = [];

    /// <param name="monthsBefore">How far before the series the weather is wanted, where there is any.</param>
    public ColumnChoice(CaseSeries series, ClimateData? file, int monthsBefore)
    {
        (this.series, this.file, weather) = (series, file, file?.For(series));
        periods =
            Period.Run(series.Kind, series.PeriodAt(series.Span.Start.AddMonths(-monthsBefore)).Start, series.Span.End);
        Notes = [.. series.Notes.Union(series.OptionNotes),
            .. weather?.Notes.Select(note => $"{file!.Label}: {note}") ?? []];

        // A backtest must not take its population from the years after its origin.
        if (series.People is { } people && people.Values.OfType<double>().Distinct().Count() > 1)
            Take(people.Name, people, isAmount: false);
    }

    public List<string> Notes { get; }

    /// <summary>The series with the columns that were taken, and no others.</summary>
    public CaseSeries Series => new(series) { Columns = new StoredColumns(taken), Notes = [.. Notes.Distinct()] };

    public string Choices => Phrase.List([.. weather?.Names ?? [], .. series.Columns.Names]);

    /// <summary>Rain adds up over a period; any other weather is averaged.</summary>
    public Measurements Weather(string name, Period span)
    {
        if (taken.Find(column => column.Name == name) is { } again)
            return again;
        bool inFile = weather is IColumns columns
            && (columns.Matching(name).Count > 0 || series.Columns.Matching(name).Count == 0);
        var (source, label) = inFile ? (weather!, file!.Label) : (series.Columns, series.Label);
        var found = Find(name, source, label, adds: false,
            inFile ? "" : $" If it is in another file, give that with {Advice.Setting("climate")}.");
        var covered = new Period(found.Periods[0].Start, found.Periods[^1].End);
        if (new[] { span.Start, span.End }.Select(series.PeriodAt).Any(end => 2 * covered.DaysShared(end) < end.Days))
            throw new InputException($"{label} has {found.Name} for {covered}, which does not cover the cases, {span}. "
                + $"Extend it, or fit fewer periods with {FitPlan.FromAndTo}.");
        bool isRain = ClimateVariable.RoleOf(found.Name) == ClimateVariable.Rain;
        if (found.Periods[0].Days > 31)
            throw new InputException($"{label} has {found.Name} for periods longer than a month. "
                + "Give monthly, weekly or daily values.");
        if (!found.Periods.Contains(series.PeriodAt(span.Start)))
            Notes.Add($"{found.Name} was {(isRain ? "added up" : "averaged")} "
                + $"over the days of each {Phrase.Noun(series.Kind)}"
                + (found.Within(span).Count() < found.Periods.Count(period => span.Contains(period.Start))
                    ? "; where some were missing, the others stood for them."
                    : "."));
        return Take(name, found, isRain);
    }

    /// <summary>A column of the case file.</summary>
    public Measurements Beside(string name, bool adds) =>
        Take(name, Find(name, series.Columns, series.Label, adds, ""), adds);

    private Measurements Take(string name, Measurements found, bool isAmount)
    {
        taken.Add(found.Over(periods, isAmount) with { Name = name });
        return taken[^1];
    }

    private Measurements Find(string name, IColumns source, string label, bool adds, string elsewhere)
    {
        string column = source.Matching(name) switch
        {
            [var only] => only,
            [] => throw new InputException($"{label} has no column of numbers named {Phrase.Quote(name)}. "
                + $"{Wording.Suggest(name, source.Names)}{elsewhere}"),
            var several => throw new InputException($"{label}: {Phrase.Quote(name)} matches {Phrase.List(several)}. "
                + "Give one in full."),
        };
        if (!askedAs.TryAdd(column, name))
            throw new InputException($"{Phrase.Quote(askedAs[column])} and {Phrase.Quote(name)} are the same column of "
                + $"{label}. Write it the same way, and use it for one thing.");
        if (Names.Key(column) != Names.Key(name))
            Notes.Add($"{name} is the column {Phrase.Quote(column)}.");
        if (source == series.Columns)
            Notes.RemoveAll(note => PassedOver.IsAbout(note, column));
        return source.Read(column, adds);
    }
}
