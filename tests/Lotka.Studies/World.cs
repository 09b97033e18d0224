using Lotka.Checking;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Studies;

/// <summary>
/// A source of series with known R0s. The curve, r and cv come from the prior, and the other rates are the model's.
/// Each series is fitted as a user would fit it: by the default model, with the start taken from its counts.
/// </summary>
internal sealed record World(string Name, Model Model)
{
    private const double People = 100_000;
    private static readonly string[] Figures = ["r0_annual", "r0_mean", "r0_peak", "r0_growth", "r0_growth_fitted"];

    public bool Stochastic { get; init; }

    /// <summary>The chance that a case is in the series.</summary>
    public double Reported { get; init; } = 1;

    public int Series { get; init; } = 50;

    public CalibrationSettings Design { get; init; } = new() { CasesPerDay = 2 };

    /// <summary>A series with another total is passed over.</summary>
    public (int Least, int Most) Cases { get; init; } = (100, 50_000);

    public static void Report(params World[] worlds)
    {
        Console.WriteLine("| series from | converged | passed over | figure | seasons | bias, % | coverage, % |\n"
            + "| --- | --- | --- | --- | --- | --- | --- |");
        Array.ForEach(worlds, world => world.PrintRows());
    }

    private void PrintRows()
    {
        var problem = Design.Design(Posteriors.Plain with { Model = Model, Population = People }).Problem;
        var kept = Enumerable.Range(0, int.MaxValue).Select(index => (Index: index, Truth: Simulate(problem, index)))
            .Where(candidate =>
                candidate.Truth.Series.Total >= Cases.Least && candidate.Truth.Series.Total <= Cases.Most)
            .Take(Series).ToArray();
        Error[][] fits =
            [.. Workers.Of(null).Map(Series, run => Errors(problem, kept[run].Truth, run)).OfType<Error[]>()];
        foreach (string figure in Figures)
        {
            Error[][] errors = [.. fits.Select(fit => fit.Where(error => error.Figure == figure).ToArray())];
            Console.WriteLine($"| {Name} | {fits.Length} of {Series} | {kept[^1].Index + 1 - Series} | {figure} | "
                + $"{errors.Sum(fit => fit.Length)} | {Bias(errors)} | "
                + SeasonText.Cell(Coverage.Of(errors.Select(fit => Array.ConvertAll(fit, one => one.Covered))), 100)
                + " |");
        }
    }

    // Every world has the same draws. The series are solved by the adaptive solver or by tau-leaping, which share no
    // steps with a fit.
    private KnownSeries Simulate(Problem problem, int index)
    {
        var (random, span) = (new RandomStream(1).Split(index), problem.Series.Span);
        double[] draw = problem.Layout(TimeGrid.Of(problem.Series, TimeGrid.UsualStep), spare: 1).DrawFromPrior(random);
        var series = new SyntheticSeries(problem.ModelAt(draw), problem.Series.Kind, span, Design.CasesPerDay!.Value)
        {
            Waves = [.. Unknowns.Waves.Select(name => problem.Value(name, draw))],
            Knots = [.. draw.Skip(problem.Unknowns.Count).Select((value, knot) =>
                (span.Start.AddDays((int)Math.Round(knot * TransmissionCurve.KnotSpacing)), value))],
            Cv = problem.Value(Unknowns.Cv, draw),
            Stochastic = Stochastic,
            Seed = index,
        }.Generate();
        return new(draw, new CaseSeries(series.Kind, span.Start,
            series.Observations.Select(period => (long?)random.Binomial(period.Cases!.Value, Reported))));
    }

    // Null when the fit is refused or does not converge. A season flagged few_cases is left out, as a reader
    // would leave it out.
    private static Error[]? Errors(Problem world, KnownSeries truth, int run)
    {
        FitResult fit;
        try
        {
            fit = Fit.Run(truth.Series,
                new FitSettings { Population = People, SeasonStart = 1, Seed = run, Threads = 1 });
        }
        catch (InputException refusal)
        {
            Console.Error.WriteLine($"Series {run}: {refusal.Message}");
            return null;
        }
        var (grid, alone) = (TimeGrid.Of(world.Series, TimeGrid.UsualStep).Halved(), new Workers(1));
        var figures =
            SeasonFigures.ByDraw(world, grid, [.. fit.Seasons.Select(season => season.Span)], [truth.Draw], alone);

        // The truth of either R0 of a rise is the mean of R0 at each moment, over the window of the rise.
        double MeanOver(Period window) => SeasonFigures.ByDraw(world, grid, window.Start == world.Series.Span.Start
            ? [window]
            : [new Period(world.Series.Span.Start, window.Start.AddDays(-1)), window], [truth.Draw], alone)[^1].Mean[0];
        return !fit.Diagnostics.Converged ? null :
        [
            .. fit.Seasons.Zip(figures).Where(pair => !pair.First.HasFewCases).SelectMany(pair => new[]
            {
                Error.Of(Figures[0], pair.First.R0Annual, () => pair.Second.Annual![0]),
                Error.Of(Figures[1], pair.First.R0Mean, () => pair.Second.Mean[0]),
                Error.Of(Figures[2], pair.First.R0Peak, () => pair.Second.Peak[0]),
                Error.Of(Figures[3], pair.First.R0Growth, () => MeanOver(pair.First.Window!)),
                Error.Of(Figures[4], pair.First.R0GrowthFitted, () => MeanOver(pair.First.Window!)),
            }).OfType<Error>(),
        ];
    }

    // The geometric mean of estimate over truth, with twice its standard error between series.
    private static string Bias(Error[][] bySeries)
    {
        double seasons = bySeries.Sum(fit => fit.Length),
            mean = bySeries.Sum(fit => fit.Sum(error => error.LogRatio)) / seasons;
        double spread = Math.Sqrt(bySeries.Sum(fit => Math.Pow(fit.Sum(error => error.LogRatio - mean), 2))) / seasons;
        return $"{100 * (Math.Exp(mean) - 1):+0.0;−0.0} ± {200 * Math.Exp(mean) * spread:F1}";
    }

    private sealed record Error(string Figure, double LogRatio, bool Covered)
    {
        public static Error? Of(string figure, Estimate? estimate, Func<double> truth) =>
            estimate is not null && truth() is var value
                ? new(figure, Math.Log(estimate.Value / value), !(value < estimate.Lower || value > estimate.Upper))
                : null;
    }
}
