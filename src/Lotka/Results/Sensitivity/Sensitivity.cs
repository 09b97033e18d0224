using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Results;

/// <summary>
/// An R0 with an assumption at its low end and at its high end. Each is null where it could not be computed.
/// </summary>
internal sealed record Swing(double? AtLow, double? AtHigh)
{
    public IEnumerable<double> Known => new[] { AtLow, AtHigh }.OfType<double>();

    /// <summary>The larger of the two changes, as a share of <paramref name="usual"/>.</summary>
    public double ShareOf(double usual) => Known.Select(r0 => Math.Abs(r0 / usual - 1)).DefaultIfEmpty().Max();
}

/// <summary>What one assumption does to an R0 of each season.</summary>
internal sealed record Effect(Assumption Assumption, IReadOnlyDictionary<string, Swing> BySeason)
{
    /// <summary>Whether it follows from the fit's own draws, with no refit.</summary>
    public bool IsFromPosterior { get; init; }
}

/// <summary>How far R0 moves when one assumption moves and the same cases are to be explained.</summary>
internal static class Sensitivity
{
    private const int MostNamed = 2;

    /// <summary>
    /// R0 of the rise. λ comes from the counts alone, so this is exact: the changed model's relation at the same λ.
    /// </summary>
    public static Effect[] OfRise(Model model, IEnumerable<SeasonResult> seasons) =>
        Array.ConvertAll(Assumption.Of(model, withPopulation: false), assumption =>
        {
            var relations = Array.ConvertAll(assumption.Ends, end => RelationOrNull(model, end));
            return new Effect(assumption, seasons.Where(season => season.R0Growth is not null)
                .ToDictionary(season => season.Name, season =>
                    new Swing(relations[0]?.R0At(season.Lambda!.Value), relations[1]?.R0At(season.Lambda!.Value))));
        });

    /// <summary>
    /// Annual R0, or an outbreak's R0: the fit's own figure, times the ratio of two <see cref="Refits"/>, with and
    /// without the change. What the posterior carries is not refitted.
    /// </summary>
    public static Effect[] OfFit(FitResult fit, ReportDraws draws, Workers workers)
    {
        var model = draws.Problem.Model;
        Assumption[] assumed = Array.FindAll(
            Assumption.Of(model, withPopulation: !PopulationSize.IsUnknown(fit.Settings)),
            assumption => !model.Members(assumption.Name).Any(member => draws.Problem.Has(member.Name)));
        bool isPeopleKnown = fit.Settings.CarriesRanges
            && fit.Seasons.Any(season => season.Doubt?.Population is not null);
        var people = Array.FindAll(assumed,
            one => isPeopleKnown && one.Name == model.WithRole(ParameterRole.Population)?.Name);
        if (fit.Settings.CarriesRanges)
            assumed = [.. assumed.Except(people).Where(one => one.HasRange || MayMatter(model, one))];
        return [.. people.Select(one => OfPopulation(fit, one)), .. Refitted(fit, draws, assumed, workers)];
    }

    private static Effect OfPopulation(FitResult fit, Assumption people) => new(people,
        fit.Seasons.ToDictionary(season => season.Name, season =>
        {
            double? At(double end) => season.Doubt?.Population is { } elasticity
                ? season.R0Annual!.Value * DoubtFigures.WithPeople(elasticity, end / people.Value)
                : null;
            return new Swing(At(people.Low), At(people.High));
        }))
    {
        IsFromPosterior = true,
    };

    // A model that states its ranges leaves them off what hardly matters, such as the birth rate. That is believed
    // unless the parameter moves the R0 of a growth rate.
    private static bool MayMatter(Model model, Assumption assumption)
    {
        var usual = GrowthRelation.Of(model);
        double lambda = 1 / usual.GenerationTime;
        return assumption.Name == model.WithRole(ParameterRole.Population)?.Name || assumption.Ends.Any(end =>
            RelationOrNull(model, end)?.R0At(lambda) / usual.R0At(lambda) is < 0.995 or > 1.005);
    }

    private static Effect[] Refitted(FitResult fit, ReportDraws draws, Assumption[] assumed, Workers workers)
    {
        if (assumed is [])
            return [];
        var model = draws.Problem.Model;
        Change[] changes = [.. assumed.SelectMany(assumption => assumption.Ends)
            .Where(end => RelationOrNull(model, end) is not null)];
        var ratios = new Refits(draws, [.. fit.Seasons.Select(season => season.Span)], workers).Ratios(changes);
        double? Moved(Change change, int season) =>
            ratios.GetValueOrDefault(change)?[season] * fit.HeadlineR0(fit.Seasons[season])?.Value is > 0 and var r0
                ? r0
                : null;
        return Array.ConvertAll(assumed, assumption => new Effect(assumption, fit.Seasons.Index().ToDictionary(
            season => season.Item.Name, season =>
                new Swing(Moved(assumption.Ends[0], season.Index), Moved(assumption.Ends[1], season.Index)))));
    }

    /// <summary>
    /// The least and the most that a season's R0 becomes when any one assumption is moved; null when none could be.
    /// </summary>
    public static (double Least, double Most)? Range(IEnumerable<Effect> effects, string season, double usual) =>
        effects.SelectMany(effect => effect.BySeason[season].Known).ToArray() is { Length: > 0 } moved
            ? (Math.Min(moved.Min(), usual), Math.Max(moved.Max(), usual))
            : null;

    /// <summary>
    /// A sentence on the few assumptions that move a season's R0 by over a tenth; null when none does.
    /// </summary>
    public static string? Weightiest(IEnumerable<Effect> effects, string season, double usual) =>
        effects.Select(effect => (effect.Assumption, Share: effect.BySeason[season].ShareOf(usual)))
            .Where(effect => effect.Share > 0.1)
            .OrderByDescending(effect => effect.Share).Take(MostNamed).Select(effect => effect.Assumption).Select(one =>
                one.Meaning.Length == 0 ? one.Name : $"{one.Name} ({one.Meaning})").ToArray() is [_, ..] names
            ? $"What matters most is {Wording.List(names)}."
            : null;

    // Twice a share, say, can make a flow run backward.
    private static NextGeneration? RelationOrNull(Model model, Change change)
    {
        try
        {
            return Backward(change.Of(model)) > Backward(model) ? null : GrowthRelation.Of(change.Of(model));
        }
        catch (InputException)
        {
            return null;
        }
    }

    // How many flows are negative while a few are infected.
    private static int Backward(Model model)
    {
        var formulas = new ModelGraph(new Graph(), model);
        double[] free = InfectionFreeState.Declared(model);
        double few = 1e-6 * free.Where(size => size > 0).DefaultIfEmpty(1).Min();
        return formulas.Rates(Array.ConvertAll(free, size => formulas.Graph.Constant(Math.Max(size, few))))
            .Count(rate => rate.Value < 0);
    }
}
