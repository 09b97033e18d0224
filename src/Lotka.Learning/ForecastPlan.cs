using Lotka.Data;
using Lotka.Data.Words;
using Lotka.Forecasting;
using Lotka.Planning;

namespace Lotka.Learning;

/// <summary>
/// Periods ahead that are forecast together, from step <paramref name="First"/> to before <paramref name="End"/>.
/// </summary>
internal sealed record Block(int First, int End);

/// <summary>A series and a forecast's settings, checked and with every default filled in.</summary>
internal sealed class ForecastPlan
{
    private const int UsualMonths = 3, MostMonths = 36;

    private static readonly int[] BlockEnds = [UsualMonths, 12, 24, MostMonths];

    public ForecastPlan(CaseSeries series, ForecastSettings settings)
    {
        (Series, Settings) = (series, settings);
        Fit = new FitPlan(series, settings.Fit.ByLaplace());
        History = History.Of(Fit);
        Ahead = settings.Ahead ?? History.Periods(UsualMonths);
        if (Ahead < 1 || Ahead > History.Periods(MostMonths))
            throw Refusal("ahead", Ahead, $"give 1 to {Periods(History.Periods(MostMonths))}, which is three years.");
        if (settings.Threshold is not (null or (>= 0 and < double.PositiveInfinity)))
            throw Refusal("threshold", settings.Threshold.Value, "give a number of cases, 0 or more.");
        Backtest = settings.Backtest is { } origins ? LastOrigins(origins) : [];
        int[] ends = Array.ConvertAll(BlockEnds, months => History.Periods(months));
        Blocks = [.. ends.Prepend(0).Zip(ends, (first, end) => new Block(first, end))
            .Where(steps => steps.First < Ahead)];
    }

    /// <summary>As it was given.</summary>
    public CaseSeries Series { get; }

    /// <summary>As they were given.</summary>
    public ForecastSettings Settings { get; }

    public FitPlan Fit { get; }

    public History History { get; }

    public int Ahead { get; }

    /// <summary>Those that hold the periods ahead.</summary>
    public Block[] Blocks { get; }

    /// <summary>The origins to score.</summary>
    public int[] Backtest { get; }

    public string Periods(int count) => Wording.Count(count, Phrase.Noun(History.Series.Kind));

    private static InputException Refusal(string key, double value, string fix) =>
        new($"{Advice.Setting(key, Wording.Exact(value))}: {fix}");

    private int[] LastOrigins(int count)
    {
        int needed = Fit.Problem.Seasonal ? FitPlan.LeastPeriods : FitPlan.LeastOutbreakPeriods;
        int[] observed = [.. Enumerable.Range(0, History.Origin).Where(period => History.Cases[period] is not null)];
        int first = observed.Length <= needed ? History.Origin
            : Math.Max(observed[needed - 1] + 1, Fit.Problem.Climate.All.Any() ? History.Periods(12) : 0);
        int end = observed.LastOrDefault() + 1, most = end - first;
        if (most < 1)
            throw new InputException($"{History.Series.Label} is too short for a backtest: its first origin needs "
                + $"{needed} counts before it, and one after. Leave out {Advice.Setting("backtest")}.");
        return count >= 1 && count <= most
            ? [.. Enumerable.Range(end - count, count)]
            : throw Refusal("backtest", count, $"give 1 to {Wording.Exact(most)} origins. "
                + $"The first {Periods(first)} of {History.Series.Label} are needed to fit.");
    }
}
