using Lotka.Checking;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Results;

namespace Lotka.Scenarios;

/// <summary>Solves a file's scenarios and its baseline on the same draws, and sums up their differences.</summary>
internal sealed class ScenarioRun
{
    public const string BaselineName = "Baseline";

    private readonly Subject subject;
    private readonly ScenarioFile file;
    private readonly Period year;
    private readonly CoverageProblem levers;
    private readonly CaseCounter counter;
    private readonly AnnualR0 annual;
    private readonly Burden[] baseline;
    private readonly string[] flags;
    private readonly AssumedRange? assumed;

    public ScenarioRun(Subject subject, ScenarioFile file, Workers workers)
    {
        (this.subject, this.file, year) = (subject, file, AnnualR0.YearOf(file.Calendar, subject.SettlingDays));
        levers = new CoverageProblem(subject.Until(new[] { year.End, file.Calendar.Horizon.End }.Max(), file), file);
        Effort[] most = [.. file.Budget?.Options.Select(option => option with { Coverage = option.MostCoverage }) ?? []];
        IReadOnlyList<Effort>[] strongest = [[], .. file.Scenarios.Select(scenario => scenario.Efforts), most, .. most.Chunk(1)];
        double[][] plans = Array.ConvertAll(strongest, levers.Plan);
        counter = new CaseCounter(levers, plans, subject.Tolerance, workers);
        annual = new AnnualR0(
            levers, year, [.. plans, .. file.Scenarios.Select(scenario => Adjusted(scenario, effort => effort.IsAdjustable)(1))],
            isLevel: subject.Fit is null && !subject.Model.UsesTime, workers);
        baseline = counter.Of([levers.Plan([])])[0];
        double? cases = SeasonFigures.Summary(Array.ConvertAll(baseline, burden => burden.Cases))?.Value;
        flags = subject.Flags(file, cases * TransmissionCurve.Year / file.Calendar.Horizon.Days);
        assumed = Threshold.IsUnfounded(flags) ? null : subject.Assumed(year, workers);
    }

    private int Draws => baseline.Length;

    private bool Converged => subject.Fit?.Diagnostics.Converged ?? true;

    public ScenarioComparison Compare()
    {
        Scenario[] all = [new(BaselineName, []), .. file.Scenarios, .. file.Budget is null ? [] : new[] { BestMix(file.Budget) }];
        double[][] plans = Array.ConvertAll(all, scenario => levers.Plan(scenario.Efforts));
        var r0 = annual.Of([.. plans.SelectMany(plan => Enumerable.Range(0, Draws).Select(draw => (draw, plan)))]).Chunk(Draws);
        ScenarioResult[] results =
            WithThresholds([.. all.Zip(plans, r0).Select(entry => Result(entry.First, counter.Of([entry.Second])[0], entry.Third))]);
        return new ScenarioComparison(subject, file, results[0])
        {
            Scenarios = results[1..(1 + file.Scenarios.Count)],
            BestMix = file.Budget is null ? null : results[^1],
            Notes = [.. subject.Notes(file), .. file.Interventions.SelectMany(known => RuleChecks.Notes(known, subject.Model)).Distinct(),
                .. Ended()],
            Warnings = [.. subject.Warnings(file, flags), .. Warnings(results)],
            Periods = counter.Periods,
            R0Year = subject.Fit is null ? null : year,
            Draws = Draws,
            Flags = flags,
            Assumed = assumed,
        };
    }

    private ScenarioResult Result(Scenario scenario, Burden[] burdens, double[] r0)
    {
        Estimate? Paired(Func<Burden, Burden, double> figure) => SeasonFigures.Summary([.. baseline.Zip(burdens, figure)]);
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

    // All the questions go in one search, which shares its compiled code. A null intervention stands for all of a scenario's.
    private ScenarioResult[] WithThresholds(ScenarioResult[] results)
    {
        var questions = (
            from scenario in file.Scenarios
            where Threshold.CanShowBelow(flags)
            let adjustable = scenario.Efforts.Where(effort => effort.IsAdjustable).ToArray()
            from only in adjustable.Length > 1 ? [null, .. adjustable] : new Effort?[adjustable.Length]
            select (Scenario: scenario, Only: only)).ToArray();
        var plans = Array.ConvertAll(questions, question =>
            Adjusted(question.Scenario, effort => question.Only is null ? effort.IsAdjustable : effort == question.Only));
        var answers = questions.Zip(CoverageSearch.Answer(plans, Draws, annual)).ToDictionary();
        CoverageAnswer? Answer(Scenario scenario, Effort? only) =>
            answers.GetValueOrDefault((scenario, only), answers.GetValueOrDefault((scenario, null)));
        return Array.ConvertAll(results, result => result with
        {
            Threshold = Answer(result.Scenario, null),
            CoverageWithAssumptions = assumed?.Coverage(Answer(result.Scenario, null)),
            OwnThresholds = [.. result.Scenario.Efforts.Select(effort => effort.IsAdjustable ? Answer(result.Scenario, effort) : null)],
        });
    }

    private Func<double, double[]> Adjusted(Scenario scenario, Func<Effort, bool> adjusts) =>
        coverage => levers.Plan([.. scenario.Efforts.Select(effort => adjusts(effort) ? effort with { Coverage = coverage } : effort)]);

    // It maximises the median of what is averted, which is the figure that the result shows.
    private Scenario BestMix(Budget budget)
    {
        Effort[] Efforts(double[] mix) =>
            [.. budget.Options.Zip(mix, (option, coverage) => option with { Coverage = coverage, IsAdjustable = false })];
        double Gain(Burden[] burdens) => SeasonFigures.Summary([.. baseline.Zip(burdens, (usual, own) =>
            budget.AvertsInfections ? usual.Infections - own.Infections : usual.Cases - own.Cases)])?.Value ?? double.NegativeInfinity;

        // Enough mixes at a time to fill the lanes, and few enough to keep the memory small.
        return new("Best mix", Efforts(new MixSearch(budget, mixes => [.. mixes.Chunk(1 + 1000 / Draws)
            .SelectMany(some => counter.Of(some.Select(mix => levers.Plan(Efforts(mix))))).Select(Gain)]).Best()));
    }

    private IEnumerable<string> Ended() => file.Interventions
        .Where(known => known.Rounds[^1].End < file.Calendar.Horizon.End && known.Rounds[^1].Start.AddYears(1) <= file.Calendar.Horizon.End)
        .Select(known => known.Name).Distinct().ToArray() is [_, ..] names
        ? [$"Some interventions stop before the end ({string.Join("; ", names)}). R0 is as if they were kept up: "
            + "once they stop, it goes back."]
        : [];

    private IEnumerable<string> Warnings(ScenarioResult[] results)
    {
        if (annual.IsTooLarge && Array.Exists(results, result => result.R0 is null))
        {
            yield return $"R0 is left out: it would follow over {AnnualR0.MostFollowed} infected compartments and steps of delay. "
                + "Use a smaller model or longer rounds, or lotka analyze with --set.";
        }
        foreach (var result in results)
        {
            if (result.Cases is null || (result.R0 is null && !annual.IsTooLarge))
                yield return $"{result.Name}: {(result.Cases is null ? "the cases" : "R0")} could not be computed for enough of the draws, "
                    + "so there is no figure.";
            else if (result.Unsolved > 0)
                yield return $"{result.Name}: {Wording.Count(result.Unsolved, "draw")} of {Draws} could not be solved. The figures are "
                    + "from the rest.";
            if (result.Threshold is { Harms: true })
                yield return $"{result.Name} raises R0, so no coverage of it is a way to bring R0 under 1.";
            if (result is { Averted.Value: < 0, InfectionsAverted.Value: > 0 })
                yield return $"{result.Name} reports more cases because it finds more of them. "
                    + $"It averts {ScenarioText.Count(result.InfectionsAverted)} infections.";
        }
    }
}
