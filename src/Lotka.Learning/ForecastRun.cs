using Lotka.Fitting;
using Lotka.Forecasting;
using Lotka.Numerics;

namespace Lotka.Learning;

/// <summary>
/// The forecasts of a plan, joined from one <see cref="BlockForecasts"/> for each of its blocks.
/// A block is always fitted and calibrated whole, so what is said of a period does not depend on how many are wanted.
/// </summary>
internal sealed class ForecastRun
{
    private readonly ForecastPlan plan;
    private readonly Dictionary<string, ForecastPeriod[]> periods = [];

    public ForecastRun(ForecastPlan plan, RunContext context)
    {
        (this.plan, Blocks) = (plan, RunMethods(plan, context));
        var empty = Array.Find(Blocks, block => block.Methods(Origin).Length == 0);
        if (empty is not { Steps.First: var first })
            return;
        throw new InputException($"No method can forecast {plan.History.Series.Label}"
            + (first == 0 ? ". " : $" so far. Give {Advice.Setting("ahead", Wording.Exact(first))} or less. ")
            + string.Join(' ', empty.Failures(Origin).Select(made => $"{made.Method}: {made.Reason}")));
    }

    public BlockForecasts[] Blocks { get; }

    private int Origin => plan.History.Origin;

    /// <summary>The ensemble's forecast or a method's, as far as it has one.</summary>
    public ForecastPeriod[] Periods(string method) => periods.GetValueOrDefault(method) ?? (periods[method] =
    [
        .. Blocks.Select(block => block.Forecast(method, Origin)).TakeWhile(block => block.Length > 0)
            .SelectMany(block => block).Zip(plan.History.Calendar(plan.Ahead)[Origin..], (forecast, period) =>
                new ForecastPeriod(period, forecast,
                    plan.Settings.Threshold ?? OutbreakThreshold.Usual(plan.History, period))),
    ]);

    /// <summary>Of the ensemble and each method that made a forecast in the backtest.</summary>
    public MethodScore[] Scores()
    {
        var hindcasts = ForecastResult.Names.ToDictionary(name => name, name => Blocks
            .SelectMany(block => block.Hindcasts(name, plan.Backtest)).Where(past => past.Step < plan.Ahead)
            .OrderBy(past => past.Origin).ToArray());
        return [.. ForecastResult.Names.Where(name => hindcasts[name].Length > 0)
            .Select(name => new MethodScore(name, hindcasts[name], hindcasts[ForecastResult.Baseline]))];
    }

    // Each job is one method from one anchor, and has a thread to itself. The latest come first, since they take
    // longest.
    private static BlockForecasts[] RunMethods(ForecastPlan plan, RunContext context)
    {
        var (rolling, random) = (new RollingOrigins(plan.History), plan.Fit.Random.Split("forecast"));
        var alone = new Workers(1, context.Cancellation);
        Method[] Methods(int ahead) =>
        [
            new(ForecastResult.Mechanistic, known => ModelForecaster.Start(known, ahead, random, alone),
                known => !known.HidesGrowth),
            new(ForecastResult.Trees, known => TreeForecaster.Start(known, ahead, Boosting.Train), _ => true),
            new(ForecastResult.Baseline, known => new Baseline(known, ahead), _ => true),
            new(ForecastResult.Average, known => new Average(known, ahead, random), known => known.HidesGrowth),
        ];
        var origins = plan.Backtest.Append(plan.History.Origin)
            .SelectMany(origin => rolling.Before(origin).Append(origin));
        var jobs = (from anchored in rolling.ByAnchor(origins).Reverse()
                    from steps in plan.Blocks
                    from method in Methods(steps.End)
                    select (Steps: steps, Method: method, Origins: anchored)).ToArray();
        var forecasts = Workers.In(context.OrThreads(plan.Fit.Settings.Threads)).Map(jobs.Length,
            job => rolling.Run(jobs[job].Method, jobs[job].Origins),
            done => context.Report("Forecasting", done, jobs.Length - done));
        return Array.ConvertAll(plan.Blocks, steps => new BlockForecasts(
            plan.History, steps, forecasts.Where((_, job) => jobs[job].Steps == steps).SelectMany(found => found)));
    }
}
