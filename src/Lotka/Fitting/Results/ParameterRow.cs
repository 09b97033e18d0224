using Lotka.Likelihood;
using Lotka.Models;

namespace Lotka.Fitting;

/// <summary>A parameter that means something to a reader, with its estimate or else its assumed value.</summary>
internal sealed record ParameterRow(string Name, string Meaning, Estimate? Fitted, double? Assumed)
{
    /// <summary>The model's rates and the fit's two spreads. The curve's coefficients and the start's multipliers are left out.</summary>
    public static IEnumerable<ParameterRow> Of(FitResult fit)
    {
        var (settings, model) = (fit.Settings, fit.Settings.Model!);
        ParameterRow Row(string name, string meaning, double? assumed) =>
            new(name, meaning, fit.Parameters.GetValueOrDefault(name)?.Estimate, settings.Set.TryGetValue(name, out double set) ? set : assumed);

        double? people = settings.Population < PopulationSize.Unlimited ? settings.Population : null;
        return model.Parameters.Where(parameter => model.FlowsUse(parameter) && parameter.Role != ParameterRole.Transmission)
            .Select(parameter => Row(parameter.Name, parameter.Description, parameter.Role == ParameterRole.Population ? people : parameter.Value))
            .Append(Row(Unknowns.Cv, "variation of the counts beyond chance", null))
            .Append(Row(Unknowns.Tau, "departures from the yearly cycle", null))
            .Where(row => row.Fitted is not null || row.Assumed is not null);
    }
}
