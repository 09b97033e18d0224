using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Interventions;

/// <summary>
/// What scenarios start from: a fit, or a bare model. Either becomes a <see cref="FittedModel"/> that reaches
/// far enough ahead.
/// </summary>
internal abstract class BaseCase(Model model)
{
    public Model Model { get; } = model.WithCatalogueInterventions();

    public virtual FitResult? Fit => null;

    public CaseSeries? Series => Fit?.Model.Problem.Series;

    /// <summary>The covariates whose effect on transmission was estimated.</summary>
    public IEnumerable<string> Covariates => Fit?.Model.Problem.Climate.InCurve.Select(one => one.Name) ?? [];

    /// <summary>Null when their number is not known.</summary>
    public double? People =>
        Model.WithRole(ParameterRole.Population)?.Value is < PopulationSize.Unlimited and var people ? people : null;

    /// <summary>The share by which halving the solver's step may change the cases.</summary>
    public abstract double Tolerance { get; }

    /// <summary>
    /// The days before a year that R0 is taken in, in which the mosquitoes settle under the interventions.
    /// </summary>
    public abstract int SettlingDays { get; }

    /// <summary>The problem, its usual grid and its draws, with no intervention, up to a day.</summary>
    public abstract FittedModel Until(DateOnly last, ScenarioFile file);

    /// <summary>Each draw's course of chance with no intervention; null when the dynamics are deterministic.</summary>
    public virtual Luck[]? LuckOf(FittedModel baseline, Workers workers) => null;

    /// <summary>What was assumed in place of data.</summary>
    public abstract IEnumerable<string> Notes(ScenarioFile file);

    /// <summary>The <see cref="SeasonFlags"/> that bear on a verdict, given the baseline's cases a year.</summary>
    public virtual string[] Flags(ScenarioFile file, double? casesAYear) => [];

    /// <summary>How far the assumptions can move R0; null where R0 is the model's own, or cannot be read.</summary>
    public virtual AssumedRange? Assumed(Period year, Workers workers) => null;

    public virtual IEnumerable<string> Warnings(ScenarioFile file, string[] flags) => [];
}
