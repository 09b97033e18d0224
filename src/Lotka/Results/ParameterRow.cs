using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Planning;

namespace Lotka.Results;

/// <summary>A parameter that means something to a reader, with its estimate or else its assumed value.</summary>
internal sealed record ParameterRow(string Name, string Meaning, Estimate? Fitted, double? Assumed)
{
    /// <summary>
    /// The model's rates and the fit's two spreads. The curve's coefficients and the start's multipliers are left out.
    /// </summary>
    public static IEnumerable<ParameterRow> Of(FitResult fit)
    {
        var settings = fit.Settings;
        var model = settings.Model!.With(settings.SetIn(settings.Model));
        ParameterRow Row(string name, string meaning, double? assumed) =>
            new(name, meaning, fit.Parameters.GetValueOrDefault(name)?.Estimate,
                assumed ?? (settings.Set.TryGetValue(name, out double set) ? set : null));

        // A family whose members are all alike takes one row.
        double? people = settings.Population < PopulationSize.Unlimited ? settings.Population : null;
        return model.Parameters.Where(parameter => model.FlowsUse(parameter)
            && parameter is not ({ Role: ParameterRole.Transmission }
                or { Role: ParameterRole.Covariate, IsSet: false }))
            .GroupBy(parameter => parameter.Family, parameter => Row(parameter.Name, parameter.Description,
                parameter.Role == ParameterRole.Population ? people : parameter.Value))
            .SelectMany(family => family.All(row => row.Fitted is null && row.Assumed == family.First().Assumed)
                ? [family.First() with { Name = family.Key }]
                : family.ToArray())
            .Append(Row(Unknowns.Cv, "variation of the counts beyond chance", null))
            .Append(Row(Unknowns.Tau, "departures from the yearly cycle", null))
            .Concat(settings.Observation.FractionRange is var (low, high)
                ? [Row(Unknowns.Fraction, "share of the cases that is in the counts", Math.Sqrt(low * high))]
                : [])
            .Concat(settings.Observation.Changes.Select(change => new ReportingChange(change.Key, change.Value))
                .Select(change => Row(change.Unknown.Name,
                    $"reporting from {Wording.Date(change.Day)}, relative to before", change.Factor)))
            .Where(row => row.Fitted is not null || row.Assumed is not null);
    }
}
