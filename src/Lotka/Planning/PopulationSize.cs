using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;

namespace Lotka.Planning;

/// <summary>The number of people in a fit, and the model that has them.</summary>
/// <param name="People">Null when the model has no parameter for it.</param>
internal sealed record PopulationSize(Model Model, double? People)
{
    /// <summary>So many that no real series depletes them.</summary>
    public const double Unlimited = 1e12;

    public static bool IsUnknown(FitSettings settings) => settings.Population >= Unlimited;

    /// <summary>
    /// The people during a span, by the file's own column where the fit took its mean; null when they are unknown.
    /// </summary>
    /// <param name="settings">With every default filled in.</param>
    public static double? In(Period span, CaseSeries series, FitSettings settings) =>
        IsUnknown(settings) ? null
        : settings.PopulationByYear.Count > 0 ? new PopulationCurve(settings.PopulationByYear, span).Mean
        : settings.Population is not { } people ? Hosts(settings.Model!.With(settings.SetIn(settings.Model)))
        : people == series.Population ? series.PeopleIn(span) ?? people
        : people;

    /// <summary>The mid-year numbers of people; none when the population does not change.</summary>
    public static IReadOnlyDictionary<int, double> ByYear(FitSettings settings, CaseSeries series)
    {
        var byYear = settings.PopulationByYear.Count > 0 || !settings.PopulationChanges
            ? settings.PopulationByYear
            : Enumerable.Range(series.Span.Start.Year, series.Span.End.Year - series.Span.Start.Year + 1)
                .Select(year => (Year: year, People: series.PeopleIn(new Period(new(year, 1, 1), new(year, 12, 31)))))
                .Where(entry => entry.People is not null)
                .ToDictionary(entry => entry.Year, entry => entry.People!.Value);
        if (byYear.Count == 1 || (byYear.Count == 0 && settings.PopulationChanges))
            throw new InputException(
                $"A changing population needs the people of two years or more, and {series.Label} has {byYear.Count}. "
                    + $"Add a population column, or list them in {Advice.Setting("population_by_year")}.");
        foreach (var (year, people) in byYear.Where(pair =>
            pair is not { Key: > 0 and < 9999, Value: > 0 and < double.PositiveInfinity }))
            throw new InputException($"A population of {Wording.Exact(people)} in {year} is impossible. "
                + "Give a year and a number above zero.");
        return byYear;
    }

    public static PopulationSize Choose(Model model, double? given, PopulationCurve? changing, CaseSeries series)
    {
        if (changing is not null && (given ??= changing.Mean) != changing.Mean)
            throw new InputException($"The population is given twice, as {Wording.Count(given.Value)} "
                + $"and year by year, with a mean of {Wording.Count(changing.Mean)}. Keep one.");
        if (given is not (null or (> 0 and < double.PositiveInfinity)))
            throw new InputException($"A population of {Wording.Exact(given.Value)} is impossible. "
                + "Give a number above zero.");
        if (model.WithRole(ParameterRole.Population) is not { } parameter)
        {
            return given is null
                ? new(model, null)
                : throw new InputException($"{model.Name} has no parameter marked [population]. "
                    + $"Mark the number of people, or leave out {Advice.Setting("population")}.");
        }
        if (parameter.IsSet && given is not null && given != parameter.Value)
            throw new InputException($"The population is given twice, as {Wording.Count(given.Value)} and "
                + $"as {parameter.Name} = {Wording.Count(parameter.Value)}. Keep one.");

        double people = given ?? (parameter.IsSet ? parameter.Value : series.Population ?? Unlimited);
        return new(model.With([new(parameter.Name, people)]), people);
    }

    // A model with no [population] parameter states the number of those whose cases are reported.
    private static double Hosts(Model model)
    {
        var reported = model.Flows.First(flow => flow.IsReported);
        string hosts = model.StateOf((reported.From ?? reported.To)!).Population;
        return model.States.Zip(InfectionFreeState.Declared(model), new ModelGraph(new Graph(), model).Scales())
            .Where(state => state.First.Population == hosts).Sum(state => state.Second * state.Third.Value);
    }

    public void CheckEnoughFor(Problem problem)
    {
        var graph = new Graph();
        var formulas =
            new TransmissionScale(new ModelGraph(graph, problem.ModelAt(problem.PriorCentre))).At(graph.Zero);
        var series = problem.Surveillance.Corrected(problem.Series);
        string tooSmall =
            $"{series.Label} needs more than {Wording.Count(People ?? 0)} people, so that population is too small";
        string fix = $"Give the number of people at risk with {Advice.Setting("population")}.";

        // A person can be reported again only after leaving the compartment that a report leads to.
        var exitRates = Linearisation.Of(formulas).ExitRates;
        double Leaving(Reference? target) =>
            Model.NeedsInfection(target) ? exitRates[Model.IndexOfState(target!.Name)].Value : double.PositiveInfinity;
        double quickest = Model.Flows.Where(flow => flow.IsReported).Max(flow => Leaving(flow.To));
        double most = (People ?? double.PositiveInfinity) * (1 + series.Span.Days * quickest);
        if (series.Total > most)
            throw new InputException($"{tooSmall}: it has {Wording.Count(series.Total)} cases, "
                + $"and in {Model.Name} these people could have at most {Wording.Count(Math.Floor(most))}. {fix}");
        if (!problem.Seasonal)
            return;

        Node[] start = BalancedStart.Of(formulas, problem.StartRates.Month, problem.StartRates.Year);
        if (People is not null && Model.Flows.Zip(formulas.Rates(start))
            .Any(pair => pair.First is { IsInfection: true, From: null } && pair.Second.Value < 0))
            throw new InputException($"{tooSmall}: its first cases leave nobody susceptible at the start. {fix}");
        foreach (var (state, size) in Model.States.Zip(start))
        {
            if (People is not null && state.InfectionFree is not null && size.Value < 0 && double.IsFinite(size.Value))
                throw new InputException(
                    $"{tooSmall}: its first cases leave nobody in {state.Name} at the start. {fix}");
            if (!(size.Value >= 0 && double.IsFinite(size.Value)))
                throw new InputException($"The `start` lines of {Model.Name} give {state.Name} = "
                    + $"{Wording.Exact(size.Value)} for {series.Label}. Check them, and the parameters that they use.");
        }
    }
}
