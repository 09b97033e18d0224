using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Checking;

/// <summary>What the name of a profile stands for: one of a problem's unknowns, or a season's R0.</summary>
/// <param name="Problem">The fit's own, with the parameter freed if the fit held it.</param>
internal sealed record ProfileSubject(string Name, string Label, Problem Problem)
{
    // Where the search for a parameter that the fit held at zero is centred.
    private const double NearZero = 0.01;

    private static readonly Dictionary<string, (string Label, Func<SeasonDraws, double[]> Of)> Figures =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["r0"] = ("annual R0", season => season.Annual!),
            ["r0_annual"] = ("annual R0", season => season.Annual!),
            ["r0_mean"] = ("mean R0", season => season.Mean),
            ["r0_peak"] = ("peak R0", season => season.Peak),
        };

    /// <summary>
    /// The unknown's place; null for an R0, and for the parameter that the transmission curve replaces.
    /// </summary>
    public int? Axis { get; private init; }

    /// <summary>Compiles, for a grid, the log of the R0 in each of some draws; null for a parameter.</summary>
    public Func<TimeGrid, Func<double[][], double[]>>? LogR0 { get; private init; }

    /// <summary>Why it cannot be identified, where that is known before any search.</summary>
    public string? Obstacle { get; private init; }

    public static ProfileSubject Of(string name, FitPlan plan, IReadOnlyList<SeasonResult> seasons)
    {
        var problem = plan.Problem;
        string plain = name.Replace(" ", "", StringComparison.Ordinal);
        string[] parts = name.Split(':', 2, StringSplitOptions.TrimEntries);
        var parameter = problem.Model.Parameters.FirstOrDefault(known => known.Name == plain);
        if (problem.Unknowns.Any(unknown => unknown.Name == plain))
            return OfUnknown(name, plain, problem);
        if (plain == Unknowns.Fraction && plan.Settings.Observation.FractionRange is not null)
        {
            var freed = plan.Settings with { Estimate = [.. plan.Settings.Estimate, plain] };
            return OfUnknown(name, plain, new FitPlan(plan.Series, freed).Problem);
        }
        if (problem.Held.ContainsKey(plain))
            return OfUnknown(name, plain, Released(plan, plain));
        if (Figures.ContainsKey(parts[0]) && parameter is null or { Role: ParameterRole.Transmission })
            return OfR0(name, parts[0], problem, Chosen(name, parts.ElementAtOrDefault(1), seasons, problem.Seasonal));
        var families = plan.Settings.Model!.Parameters.Select(known => known.Family);
        if (!families.Contains(plain.Split('[')[0]))
        {
            var known = problem.Unknowns.Select(unknown => unknown.Name).Prepend("r0")
                .Union(problem.Held.Keys).Union(families);
            throw new InputException($"This fit has no parameter \"{name}\". {Wording.Suggest(name, known)}");
        }
        parameter ??= problem.Model.ParameterNamed(plain);
        return parameter.Role == ParameterRole.Transmission
            ? new(name, plain, problem) { Obstacle = TradeOff.OfTransmission(plain) }
            : OfUnknown(name, plain, Freed(problem, parameter));
    }

    /// <summary>The subject's value, given the coordinate that a profile walks along.</summary>
    public double Value(double coordinate) =>
        Axis is { } axis ? Problem.Unknowns[axis].Value(coordinate) : Math.Exp(coordinate);

    private static ProfileSubject OfUnknown(string name, string unknown, Problem problem) =>
        new(name, unknown, problem) { Axis = problem.IndexOf(unknown) };

    // One of the fit's own parameters. Poisson noise holds cv at zero.
    private static Problem Released(FitPlan plan, string name)
    {
        var settings = plan.Settings with
        {
            Set = plan.Settings.Set.Where(pair => pair.Key != name).ToDictionary(),
            Estimate = [.. plan.Settings.Estimate, name],
        };
        var observation = name == Unknowns.Cv
            ? settings.Observation with { Noise = CountNoise.NegativeBinomial }
            : settings.Observation;
        return new FitPlan(plan.Series, settings with { Observation = observation }).Problem;
    }

    private static Problem Freed(Problem problem, Parameter parameter)
    {
        if (parameter.Role == ParameterRole.Size)
            throw new InputException($"{parameter.Name} has no profile: it is the size of an index. "
                + $"Fit each size, and use {Advice.Operation("compare")}.");
        if (parameter.Role == ParameterRole.Covariate)
            throw new InputException($"{parameter.Name} has no profile: it is a covariate, whose values are data. "
                + "Name a parameter.");

        // This prior only places the search's start and range.
        var unknown = Unknown.Positive(parameter.Name, new(parameter.Value > 0 ? parameter.Value : NearZero, 0.5))
            with
        { IsStructural = problem.Model.FlowsUse(parameter) };
        var freed =
            problem with { Unknowns = [.. problem.Unknowns.Prepend(unknown).OrderBy(each => !each.IsStructural)] };
        FitPlan.CheckModel(freed);
        return freed;
    }

    private static ProfileSubject OfR0(string name, string figure, Problem problem, SeasonResult season)
    {
        var (label, of) = problem.Seasonal ? Figures[figure] : ("R0", Figures["r0_peak"].Of);
        if (problem.Seasonal && !season.Complete)
            throw new InputException($"{name}: the series covers only part of the season {season.Name}. "
                + "Name a whole one.");

        // Seasons must follow on from the series' start. The stretch before this one starts a day early,
        // so it gets no annual R0.
        var first = problem.Series.Span.Start;
        Period[] spans = season.Span.Start > first
            ? [new(first.AddDays(-1), season.Span.Start.AddDays(-1)), season.Span]
            : [season.Span];
        label = season.Flags.Contains(SeasonFlags.NoPopulation)
            ? label.Replace("R0", "effective R", StringComparison.Ordinal)
            : label;
        label = problem.Seasonal ? $"{label} of {season.Name}" : label;
        return new(name, label, problem)
        {
            LogR0 = grid =>
            {
                var figures = SeasonFigures.Compile(problem, grid, spans, new Workers(1));
                return draws => Array.ConvertAll(of(figures(draws)[^1]), Math.Log);
            },
            Obstacle = problem.Seasonal && season.HasFewCases
                ? $"The {label} is not identified: with {Wording.Count(season.Cases, "case")}, "
                    + "it would come from the other seasons, not from its own counts."
                : null,
        };
    }

    // By default the latest whole season, which the report leads with.
    private static SeasonResult Chosen(string name, string? asked, IReadOnlyList<SeasonResult> seasons, bool seasonal)
    {
        if (asked is null)
        {
            return seasons.LastOrDefault(season => season.Complete || !seasonal)
                ?? throw new InputException($"{name}: the series covers no whole season, so there is no annual R0.");
        }
        return seasons.FirstOrDefault(season => season.Name == asked || season.Name.Split('/')[0] == asked)
            ?? throw new InputException($"{name}: this fit has no season \"{asked}\". "
                + $"Choose from {string.Join(", ", seasons.Select(season => season.Name))}.");
    }
}
