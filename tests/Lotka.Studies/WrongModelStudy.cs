using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Studies;

/// <summary>
/// What the default fit makes of series from another model. Parameters come from the prior, as in <c>lotka calibrate</c>, but each
/// series is fitted as a user would fit it, with the start taken from its counts.
/// </summary>
internal static class WrongModelStudy
{
    private const int Series = 50, LeastCases = 100, MostCases = 50_000;
    private const double People = 100_000, FirstRate = 2;

    // Four stages in a row make a gamma distribution of shape 4, with the old mean.
    private const string GammaLatency = """
        model gamma-latency extends seiars-sei
        index k in 1 .. 3
        population people: L[k]
        population mosquitoes: W[k]
        remove E -> I
        remove V_E -> V_I
        E -> L[1] : 4 * eps each
        L[k] -> L[k + 1] : 4 * eps each
        L[3] -> I : 4 * eps each
        L[k] -> : d each
        V_E -> W[1] : 4 * eps_V each
        W[k] -> W[k + 1] : 4 * eps_V each
        W[3] -> V_I : 4 * eps_V each
        W[k] -> : mu each
        start E    = first_month * acute / (4 * eps)
        start L[k] = E
        start I    = 4 * eps * E / (r + q + d)
        start A    = first_year * reservoir * r / ((r + q + d) * (eta * q + d))
        start R    = first_year / (omega + d)
        start S    = N - 4 * E - I - A - R
        start V_E  = beta_V * m * (I + sigma * A) / (mu + 4 * eps_V)
        start W[k] = V_E * (4 * eps_V / (mu + 4 * eps_V)) ^ k
        start V_I  = 4 * eps_V * W[3] / mu
        start V_S  = m * N - V_E - sum(k: W[k]) - V_I
        """;

    private static readonly string[] Figures = ["r0_annual", "r0_mean", "r0_peak", "r0_growth"];

    [Study("wrong-model", "bias and coverage of each R0 figure when the series come from another model")]
    public static void Run()
    {
        var usual = Model.Load(FitPlan.DefaultModel);
        World[] worlds =
        [
            new("the fitted model", usual),
            new("stochastic dynamics", usual, Stochastic: true),
            new("gamma-distributed latency", Model.Parse(GammaLatency, "gamma-latency.model")),
            new("half the cases unreported", usual, Reported: 0.5),
            new("asymptomatic for 200 days, not 100", usual.With([new("eta", 0.025)])),
        ];
        Console.WriteLine("| series from | converged | passed over | figure | seasons | bias, % | coverage, % |\n"
            + "| --- | --- | --- | --- | --- | --- | --- |");
        Array.ForEach(worlds, Report);
    }

    private static void Report(World world)
    {
        var problem = new CalibrationDesign(CasesPerDay: FirstRate)
            .Plan(new FitSettings { Model = world.Model, Population = People }).Problem;
        var kept = Enumerable.Range(0, int.MaxValue).Select(index => (Index: index, Truth: Simulate(world, problem, index)))
            .Where(candidate => candidate.Truth.Series.Total is >= LeastCases and <= MostCases).Take(Series).ToArray();
        Error[][] fits = [.. Workers.Of(null).Map(Series, run => Errors(problem, kept[run].Truth, run)).OfType<Error[]>()];
        foreach (string figure in Figures)
        {
            Error[][] errors = [.. fits.Select(fit => fit.Where(error => error.Figure == figure).ToArray())];
            Console.WriteLine($"| {world.Name} | {fits.Length} of {Series} | {kept[^1].Index + 1 - Series} | {figure} | "
                + $"{errors.Sum(fit => fit.Length)} | {Bias(errors)} | "
                + $"{SeasonText.Cell(Coverage.Of(errors.Select(fit => Array.ConvertAll(fit, error => error.Covered))), 100)} |");
        }
    }

    // Every world has the same draws. The series are solved by the adaptive solver or by tau-leaping, which share no steps with a fit.
    private static KnownSeries Simulate(World world, Problem problem, int index)
    {
        var (random, span) = (new RandomStream(1).Split(index), problem.Series.Span);
        double[] draw = PriorSeries.Draw(problem, TimeGrid.Of(problem.Series, TimeGrid.UsualStep).Knots + 1, random);
        var series = new SyntheticSeries(problem.ModelAt(draw), problem.Series.Kind, span, FirstRate)
        {
            Waves = [.. Unknowns.Waves.Select(name => problem.Value(name, draw))],
            Knots = [.. draw.Skip(problem.Unknowns.Count)
                .Select((value, knot) => (span.Start.AddDays((int)Math.Round(knot * TransmissionCurve.KnotSpacing)), value))],
            Cv = problem.Value(Unknowns.Cv, draw),
            Stochastic = world.Stochastic,
            Seed = index,
        }.Generate();
        return new(draw, new CaseSeries(series.Kind, span.Start,
            series.Observations.Select(period => (long?)random.Binomial(period.Cases!.Value, world.Reported))));
    }

    // Null when the fit is refused or does not converge. A season flagged few_cases is left out, as a reader would leave it out.
    private static Error[]? Errors(Problem world, KnownSeries truth, int run)
    {
        FitResult fit;
        try
        {
            fit = Fit.Run(truth.Series, new FitSettings { Population = People, SeasonStart = 1, Seed = run, Threads = 1 });
        }
        catch (InputException)
        {
            return null;
        }
        var (grid, alone) = (TimeGrid.Of(world.Series, TimeGrid.UsualStep).Halved(), new Workers(1));
        var figures = SeasonFigures.ByDraw(world, grid, [.. fit.Seasons.Select(season => season.Span)], [truth.Draw], alone);

        // The truth of r0_growth is the mean of R0 at each moment, over the window of the rise.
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
            }).OfType<Error>(),
        ];
    }

    // The geometric mean of estimate over truth, with twice its standard error between series.
    private static string Bias(Error[][] bySeries)
    {
        double seasons = bySeries.Sum(fit => fit.Length), mean = bySeries.Sum(fit => fit.Sum(error => error.LogRatio)) / seasons;
        double spread = Math.Sqrt(bySeries.Sum(fit => Math.Pow(fit.Sum(error => error.LogRatio - mean), 2))) / seasons;
        return $"{100 * (Math.Exp(mean) - 1):+0.0;−0.0} ± {200 * Math.Exp(mean) * spread:F1}";
    }

    /// <param name="Reported">The chance that a case is in the series.</param>
    private sealed record World(string Name, Model Model, bool Stochastic = false, double Reported = 1);

    private sealed record Error(string Figure, double LogRatio, bool Covered)
    {
        public static Error? Of(string figure, Estimate? estimate, Func<double> truth) => estimate is not null && truth() is var value
            ? new(figure, Math.Log(estimate.Value / value), !(value < estimate.Lower || value > estimate.Upper))
            : null;
    }
}
