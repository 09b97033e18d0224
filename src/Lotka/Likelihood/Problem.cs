using Lotka.Compilation;
using Lotka.Data;
using Lotka.Models;

namespace Lotka.Likelihood;

/// <summary>
/// All that defines a posterior. A draw from it is a vector, as <see cref="ParameterLayout"/> lays it out.
/// </summary>
/// <param name="Seasonal">
/// Whether transmission follows a curve. If not, it is constant and the series is one outbreak.
/// </param>
/// <param name="Held">Values of the fit's own parameters that are not estimated.</param>
internal sealed record Problem(Model Model, CaseSeries Series, bool Seasonal, IReadOnlyList<Unknown> Unknowns,
    IReadOnlyDictionary<string, double> Held)
{
    /// <summary>
    /// The cases a day in the first month and the first year, which set the start. They stay as they are when a copy
    /// gets another series.
    /// </summary>
    public (double Month, double Year) StartRates { get; init; } = EarlyRates(Series);

    public Surveillance Surveillance { get; private init; } = new(Series.Span);

    public Climate Climate { get; init; } = Climate.None;

    /// <summary>Whether chance in transmission is allowed for, by a <see cref="ChanceFilter"/>.</summary>
    public bool Chance { get; init; }

    public Steering Steering { get; init; }

    /// <summary>
    /// Changes the model of each step, whose time is the step's middle. It acts after the transmission curve,
    /// so the curve's normaliser keeps the baseline rates.
    /// </summary>
    public Func<ModelGraph, ModelGraph>? Intervention { get; init; }

    /// <summary>
    /// What is added to a covariate of the transmission curve, given its name and the model at some time.
    /// </summary>
    public Func<string, ModelGraph, Node>? CovariateShift { get; init; }

    /// <summary>The unknowns that are the model's own rates. They come first.</summary>
    public string[] EstimatedRates =>
        [.. Unknowns.Where(unknown =>
            unknown.IsStructural && Model.Parameters.Any(parameter => parameter.Name == unknown.Name))
            .Select(unknown => unknown.Name)];

    /// <summary>Each unknown at its prior median.</summary>
    public double[] PriorCentre => [.. Unknowns.Select(unknown => unknown.Mean)];

    public IReadOnlyList<ILatentProcess> Latents => Seasonal ? [Knots.Process] : [];

    public IReadOnlyList<ObservationStream> Streams => [ObservationStream.Of(Series)];

    /// <param name="spare">Further values of each latent process, beyond the grid's end.</param>
    public ParameterLayout Layout(TimeGrid grid, int spare = 0) => new(this, process => process.Size(grid) + spare);

    /// <summary>The same problem with another way of counting, and the start that follows from it.</summary>
    public Problem CountedBy(Surveillance surveillance) =>
        this with { Surveillance = surveillance, StartRates = EarlyRates(surveillance.Corrected(Series)) };

    /// <summary>
    /// What was known after the first periods, followed by so many that are missing. The model and the start stay.
    /// </summary>
    public Problem KnownAt(int periods, int ahead = 0)
    {
        var known = Series.KnownAt(periods);
        return this with
        {
            Series =
                known.WithCounts([.. known.Observations.Select(observation => observation.Cases), .. new long?[ahead]]),
            Surveillance = Surveillance with { Known = known.Span },
            Climate = Climate.KnownOver(known.Span),
        };
    }

    /// <summary>Whether a period ends with a correction. After the data, only luck gives one.</summary>
    public bool IsSteered(int period) => Series.Observations[period] is var seen
        && (seen.Cases is not null || (Steering == Steering.Luck && seen.Period.Start > Surveillance.Known.End));

    /// <summary>The date of a time in days from the series' start.</summary>
    public DateOnly DateOf(double day) => Series.Span.Start.AddDays((int)Math.Floor(day));

    /// <summary>Whether the fit has a parameter of this name, estimated or held.</summary>
    public bool Has(string name) => Held.ContainsKey(name) || IndexOf(name) is not null;

    /// <summary>An unknown's place in any layout; null when there is none of this name.</summary>
    public int? IndexOf(string name)
    {
        for (int index = 0; index < Unknowns.Count; index++)
        {
            if (Unknowns[index].Name == name)
                return index;
        }
        return null;
    }

    /// <summary>A name for something else in the draws, with underscores added while an unknown has it.</summary>
    public string FreeName(string name) =>
        Unknowns.Any(unknown => unknown.Name.Split('[')[0] == name) ? FreeName(name + "_") : name;

    /// <summary>The value in a draw of one of the fit's own parameters, whether it is estimated or held.</summary>
    public double Value(string name, double[] draw) =>
        IndexOf(name) is { } index ? Unknowns[index].Value(draw[index]) : Held[name];

    public double[] Rates(double[] draw) => [.. EstimatedRates.Select(name => Value(name, draw))];

    public Model ModelAt(double[] draw) =>
        Model.With(Model.Parameters.Where(parameter => Unknowns.Any(unknown => unknown.Name == parameter.Name))
            .Select(parameter => KeyValuePair.Create(parameter.Name, Value(parameter.Name, draw))));

    private static (double, double) EarlyRates(CaseSeries series) =>
        (EarlyRate(series, 30), EarlyRate(series, TransmissionCurve.Year));

    /// <summary>
    /// (cases + ½) / days, over the first observed periods that make up about <paramref name="days"/> days.
    /// </summary>
    private static double EarlyRate(CaseSeries series, double days)
    {
        int count = Math.Max(1, (int)Math.Round(days * series.Observations.Count / series.Span.Days));
        Observation[] early = [.. series.Observations.Where(observation => observation.Cases is not null).Take(count)];
        return (early.Sum(observation => observation.Cases ?? 0) + 0.5)
            / early.Sum(observation => observation.Period.Days);
    }
}
