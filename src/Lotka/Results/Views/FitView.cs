using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Results;

/// <summary>A compartment, or the sum of a family of them, through time.</summary>
internal sealed record Compartment(string Name, State First, TimeCourse Size);

/// <summary>
/// All that a fit's report shows beyond the fit's own figures. What needs the draws is empty when they cannot be read.
/// </summary>
internal sealed class FitView
{
    private const int MostCompartments = 12;

    public FitView(FitResult fit)
    {
        Fit = fit;
        Informative = [.. fit.Seasons.Where(fit.IsInformative)];
        var (draws, alone) = (Read(fit), new Workers(1));
        var problem = draws?.Problem ?? new FitPlan(fit.Series, fit.Settings).Problem;
        Growth = GrowthView.Of(fit, problem);
        Carried = [.. problem.Unknowns.Where(unknown => unknown.IsCarried).Select(unknown => unknown.Name)];
        if (draws is null)
            return;
        Action[] parts =
        [
            () => Effects = Informative.Count > 0 ? Sensitivity.OfFit(fit, draws, alone) : [],
            () => Trend = Trend.Of(fit.Draws, Informative),
            () => R0 = draws.Problem.Seasonal ? TimeCourse.OfR0(draws, alone) : null,
            () => Compartments = Hidden(draws, alone),
            () => Parameters =
                [.. draws.Problem.Unknowns.Select((unknown, index) => new ParameterView(unknown, draws.Values(index)))],
            () => Residuals = new(fit.Fitted, draws.Problem.Chance
                ? new Projection(draws.Problem, draws.Grid, alone).Of([draws.Centre])[0].Cvs
                : fit.Fitted.Select(_ => draws.Problem.Value(Unknowns.Cv, draws.Centre)),
                new RandomStream(fit.Settings.Seed)),
        ];
        Workers.Of(fit.Settings.Threads).For(parts.Length, (part, _) => parts[part]());
    }

    public FitResult Fit { get; }

    /// <summary>The seasons whose R0 may be set against the threshold. A fit that failed has none.</summary>
    public IReadOnlyList<SeasonResult> Informative { get; }

    public GrowthView Growth { get; }

    /// <summary>Why a saved fit's draws could not be read; null when they could.</summary>
    public string? DrawsFault { get; private set; }

    public IReadOnlyList<Effect> Effects { get; private set; } = [];

    public IReadOnlyList<Effect> Refitted => [.. Effects.Where(effect => !effect.IsFromPosterior)];

    /// <summary>The unknowns that are estimated only to carry their doubt into R0.</summary>
    public IReadOnlyList<string> Carried { get; }

    /// <summary>Of the last of <see cref="Informative"/>.</summary>
    public Trend? Trend { get; private set; }

    /// <summary>Null when transmission is constant.</summary>
    public TimeCourse? R0 { get; private set; }

    public IReadOnlyList<Compartment> Compartments { get; private set; } = [];

    public IReadOnlyList<ParameterView> Parameters { get; private set; } = [];

    public Residuals? Residuals { get; private set; }

    private ReportDraws? Read(FitResult fit)
    {
        try
        {
            return new ReportDraws(fit.Model);
        }
        catch (InputException fault)
        {
            DrawsFault = fault.Message;
            return null;
        }
    }

    // With no population, the number of the uninfected is a mere stand-in.
    private Compartment[] Hidden(ReportDraws draws, Workers workers)
    {
        var families = draws.Problem.Model.States.Index()
            .Where(state => state.Item.InfectionFree is null || !PopulationSize.IsUnknown(Fit.Settings))
            .GroupBy(state => state.Item.Name.Split('[')[0]).Take(MostCompartments).ToArray();
        var sizes = TimeCourse.OfSizes(draws,
            [.. families.Select(family => family.Select(state => state.Index).ToArray())], workers);
        return [.. families.Zip(sizes, (family, size) =>
            new Compartment(family.Count() > 1
                ? $"{family.Key}, all {family.Count()} together"
                : family.First().Item.Name, family.First().Item, size))];
    }
}
