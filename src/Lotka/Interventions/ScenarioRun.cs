using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Results;

namespace Lotka.Interventions;

/// <summary>Solves a file's scenarios and its baseline on the same draws, and sums up their differences.</summary>
internal sealed class ScenarioRun
{
    private readonly BaseCase baseCase;
    private readonly ScenarioFile file;
    private readonly RunContext context;
    private readonly Period year;
    private readonly CoverageProblem controlled;
    private readonly CaseCounter counter;
    private readonly AnnualR0 annual;
    private readonly Burden[] baseline;
    private readonly string[] flags;
    private readonly AssumedRange? assumed;

    public ScenarioRun(BaseCase baseCase, ScenarioFile file, RunContext context)
    {
        var workers = Workers.In(this.context = context);
        context.Report("Solving the baseline");
        (this.baseCase, this.file, year) = (baseCase, file, AnnualR0.YearOf(file.Calendar, baseCase.SettlingDays));
        controlled =
            new CoverageProblem(baseCase.Until(new[] { year.End, file.Calendar.Horizon.End }.Max(), file), file);
        Deployment[] most =
            [.. file.Budget?.Options.Select(option => option with { Coverage = option.MostCoverage }) ?? []];
        IReadOnlyList<Deployment>[] strongest =
            [[], .. file.Scenarios.Select(scenario => scenario.Deployments), most, .. most.Chunk(1)];
        double[][] plans = Array.ConvertAll(strongest, controlled.Plan);
        counter = new CaseCounter(controlled, plans, baseCase.Tolerance, workers,
            baseCase.LuckOf(controlled.Baseline, workers));
        annual = new AnnualR0(
            controlled, year, [.. plans,
                .. file.Scenarios.Select(scenario => Adjusted(scenario, deployment => deployment.IsAdjustable)(1))],
            isLevel: baseCase.Fit is null && !baseCase.Model.UsesTime, workers);
        baseline = counter.Of([controlled.Plan([])])[0];
        double? cases = SeasonFigures.Summary(Array.ConvertAll(baseline, burden => burden.Cases))?.Value;
        flags = baseCase.Flags(file, cases * TransmissionCurve.Year / file.Calendar.Horizon.Days);
        assumed = Threshold.IsUnfounded(flags) ? null : baseCase.Assumed(year, workers);
    }

    private int Draws => baseline.Length;

    private bool Converged => baseCase.Fit?.Diagnostics.Converged ?? true;

    public ScenarioComparison Compare()
    {
        Scenario[] all =
            [new("Baseline", []), .. file.Scenarios, .. file.Budget is null ? [] : new[] { BestMix(file.Budget) }];
        double[][] plans = Array.ConvertAll(all, scenario => controlled.Plan(scenario.Deployments));
        context.Report("Solving the scenarios");
        var r0 = annual.Of([.. plans.SelectMany(plan => Enumerable.Range(0, Draws).Select(draw => (draw, plan)))])
            .Chunk(Draws);
        ScenarioResult[] results = WithThresholds([.. all.Zip(plans, r0)
            .Select(entry => Result(entry.First, counter.Of([entry.Second])[0], entry.Third))]);
        return new ScenarioComparison(baseCase, file, results[0])
        {
            Scenarios = results[1..(1 + file.Scenarios.Count)],
            BestMix = file.Budget is null ? null : results[^1],
            Notes = [.. baseCase.Notes(file),
                .. file.Interventions.SelectMany(known => RuleChecks.Notes(known, baseCase.Model)).Distinct(),
                .. Ended()],
            Warnings = [.. baseCase.Warnings(file, flags), .. Warnings(results)],
            Periods = counter.Periods,
            R0Year = baseCase.Fit is null ? null : year,
            Draws = Draws,
            Flags = flags,
            Assumed = assumed,
        };
    }

    private ScenarioResult Result(Scenario scenario, Burden[] burdens, double[] r0)
    {
        Estimate? Paired(Func<Burden, Burden, double> figure) =>
            SeasonFigures.Summary([.. baseline.Zip(burdens, figure)]);
        var summary = SeasonFigures.Summary(r0);
        return new ScenarioResult(scenario)
        {
            Cases = Paired((_, own) => own.Cases),
            Averted = Paired((usual, own) => usual.Cases - own.Cases),
            AvertedShare = Paired((usual, own) => 1 - own.Cases / usual.Cases),
            Infections = Paired((_, own) => own.Infections),
            InfectionsAverted = Paired((usual, own) => usual.Infections - own.Infections),
            ChanceBelowOne = Threshold.CanShowBelow(flags) ? SeasonFigures.Chance(r0, value => value < 1) : null,
            R0 = summary,
            Verdict = Threshold.Verdict(summary, flags, Converged),
            R0WithAssumptions = assumed?.R0(summary),
            Unsolved = burdens.Zip(r0).Count(pair =>
                !double.IsFinite(pair.First.Cases) || (summary is not null && !double.IsFinite(pair.Second))),
            Course = [.. counter.Periods.Select((_, period) => Paired((_, own) => own.ByPeriod[period]))],
        };
    }

    // All the questions go in one search, which shares its compiled code. A null intervention stands for all
    // of a scenario's.
    private ScenarioResult[] WithThresholds(ScenarioResult[] results)
    {
        var questions = (
            from scenario in file.Scenarios
            where Threshold.CanShowBelow(flags)
            let adjustable = scenario.Deployments.Where(deployment => deployment.IsAdjustable).ToArray()
            from only in adjustable.Length > 1 ? [null, .. adjustable] : new Deployment?[adjustable.Length]
            select (Scenario: scenario, Only: only)).ToArray();
        var plans = Array.ConvertAll(questions, question => Adjusted(question.Scenario,
            deployment => question.Only is null ? deployment.IsAdjustable : deployment == question.Only));
        context.Report("Finding the coverage needed");
        var answers = questions.Zip(CoverageSearch.Answer(plans, Draws, annual)).ToDictionary();
        CoverageAnswer? Answer(Scenario scenario, Deployment? only) =>
            answers.GetValueOrDefault((scenario, only), answers.GetValueOrDefault((scenario, null)));
        return Array.ConvertAll(results, result => result with
        {
            Threshold = Answer(result.Scenario, null),
            CoverageWithAssumptions = assumed?.Coverage(Answer(result.Scenario, null)),
            OwnThresholds = [.. result.Scenario.Deployments.Select(deployment =>
                deployment.IsAdjustable ? Answer(result.Scenario, deployment) : null)],
        });
    }

    private Func<double, double[]> Adjusted(Scenario scenario, Func<Deployment, bool> adjusts) =>
        coverage => controlled.Plan([.. scenario.Deployments.Select(deployment =>
            adjusts(deployment) ? deployment with { Coverage = coverage } : deployment)]);

    // It maximises the median of what is averted, which is the figure that the result shows.
    private Scenario BestMix(Budget budget)
    {
        context.Report("Finding the best mix");
        Deployment[] Deployments(double[] mix) =>
            [.. budget.Options.Zip(mix,
                (option, coverage) => option with { Coverage = coverage, IsAdjustable = false })];
        double Gain(Burden[] burdens) => SeasonFigures.Summary([.. baseline.Zip(burdens, (usual, own) =>
            budget.AvertsInfections ? usual.Infections - own.Infections : usual.Cases - own.Cases)])?.Value
            ?? double.NegativeInfinity;

        // Enough mixes at a time to fill the lanes, and few enough to keep the memory small.
        return new("Best mix", Deployments(new MixSearch(budget, mixes => [.. mixes.Chunk(1 + 1000 / Draws)
            .SelectMany(some => counter.Of(some.Select(mix => controlled.Plan(Deployments(mix))))).Select(Gain)])
            .Best()));
    }

    private IEnumerable<string> Ended() =>
        file.Interventions.Where(known => known.Rounds[^1].End < file.Calendar.Horizon.End
            && known.Rounds[^1].Start.AddYears(1) <= file.Calendar.Horizon.End)
            .Select(known => known.Name).Distinct().ToArray() is [_, ..] names
            ? [$"Some interventions stop before the end ({string.Join("; ", names)}). R0 is as if they were kept up: "
                + "once they stop, it goes back."]
            : [];

    private IEnumerable<string> Warnings(ScenarioResult[] results)
    {
        if (annual.IsTooLarge && Array.Exists(results, result => result.R0 is null))
        {
            yield return $"R0 is left out: it would follow over {AnnualR0.MostFollowed} infected compartments "
                + "and steps of delay. Use a smaller model or longer rounds, "
                + $"or {Advice.Operation("analyze")} with {Advice.Setting("set")}.";
        }
        foreach (var result in results)
        {
            if (result.Cases is null || (result.R0 is null && !annual.IsTooLarge))
                yield return $"{result.Name}: {(result.Cases is null ? "the cases" : "R0")} could not be computed for "
                    + "enough of the draws, so there is no figure.";
            else if (result.Unsolved > 0)
                yield return $"{result.Name}: {Wording.Count(result.Unsolved, "draw")} of {Draws} could not be solved. "
                    + "The figures are from the rest.";
            if (result.Threshold is { Harms: true })
                yield return $"{result.Name} raises R0, so no coverage of it is a way to bring R0 under 1.";
            if (result is { Averted.Value: < 0, InfectionsAverted.Value: > 0 })
                yield return $"{result.Name} reports more cases because it finds more of them. "
                    + $"It averts {ScenarioText.Count(result.InfectionsAverted)} infections.";
        }
    }
}
