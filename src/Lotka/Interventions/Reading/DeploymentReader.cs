using Lotka.Data;
using Lotka.Models;

namespace Lotka.Interventions;

/// <summary>Reads one intervention of a scenario file, and finds what it does to the model.</summary>
/// <param name="heading">The name in its table's heading, as in [option.nets].</param>
internal sealed class DeploymentReader(Section section, string? heading, BaseCase baseCase)
{
    private const string Warming = "warming", Change = "parameter";
    private static readonly string[] TypeKeys = ["type", "kind"],
        CostKeys = ["cost", "full_cost", "cost_at_full_coverage"];

    // The catalogue's names, each with its other spellings.
    private static readonly string[][] Spellings =
    [
        ["bed_nets", "bed_net", "bednets", "bednet", "nets", "net", "itn", "itns", "llin", "llins"],
        ["indoor_spraying", "spraying", "spray", "irs", "indoor_residual_spraying"],
        ["larval_control", "larval", "larvae", "larvicide", "larviciding", "lsm", "larval_source_management"],
        ["faster_treatment", "treatment", "case_management"],
        ["case_finding", "finding_asymptomatic_carriers", "finding_carriers", "asymptomatic", "screening",
            "active_case_detection"],
        ["mass_treatment", "mda", "mass_drug_administration"],
        [Warming, "temperature", "climate"],
        [Change, "parameters", "parameter_change", "change", "set", "multiply"],
    ];

    public Timing Timing { get; } = new(section);

    public string? Label { get; } = section.Text("name") ?? heading;

    /// <summary>Whether a scenario's own table describes an intervention, and not a list of them.</summary>
    public static bool IsIn(Section section) => section.Has(TypeKeys) || ParameterChanges.AreIn(section);

    /// <param name="isOption">Whether a budget decides its coverage.</param>
    public Deployment Read(Calendar calendar, bool isOption)
    {
        string type = section.Text(TypeKeys) ?? (ParameterChanges.AreIn(section) ? Change : Label)
            ?? throw section.Error(
                "say what this intervention is, as in type = \"bed nets\" or multiply = { mu = 2 }.");
        var intervention = Of(type, calendar);
        RuleChecks.Check(intervention, baseCase);
        double? coverage = intervention.Kind == InterventionKind.Warming ? null : section.Share("coverage");
        var deployment = new Deployment(intervention, coverage ?? 1, coverage is not null, FullCost())
        {
            MostCoverage = section.Share("max_coverage") ?? (isOption ? coverage : null) ?? 1,
        };
        section.RefuseOthers();
        if (intervention.Kind == InterventionKind.Warming && (isOption || deployment.FullCost is not null))
            throw section.Error("warming has no price, so a budget cannot choose it. "
                + "Put it in a scenario, with no cost.");
        if (isOption && deployment.FullCost is null)
            throw section.Error(
                "an option needs its cost at full coverage, as in cost = 2_000_000, or cost_per_person = 2.");
        return coverage is null && !isOption && intervention.Kind == InterventionKind.Named
            ? throw section.Error($"give the share that {intervention.Name} will reach, as in coverage = 0.8.")
            : deployment;
    }

    private static string Canonical(string name) =>
        Array.Find(Spellings, names => names.Contains(Section.Plain(name)))?[0] ?? Section.Plain(name);

    private static bool IsTemperature(string name) => ClimateVariable.RoleOf(name) == ClimateVariable.Temperature;

    private static Definition Raised(Parameter parameter)
    {
        Reference Named(string name) => new(name, parameter.Place);
        return new(parameter.Name, new Operation(Operator.Add, Named(parameter.Name), Named(Intervention.Degrees)),
            parameter.Place);
    }

    private Intervention Of(string type, Calendar calendar)
    {
        var rules = baseCase.Model.Interventions;
        var own = rules.FirstOrDefault(rule => Section.Plain(rule.Name) == Section.Plain(type))
            ?? rules.FirstOrDefault(rule => Canonical(rule.Name) == Canonical(type));
        Intervention Timed(InterventionKind kind, InterventionRule rule) =>
            new(kind, rule,
                Timing.Rounds(calendar, rule.Moves.Count > 0 ? new CalendarSpan(0, 7) : CalendarSpan.ForGood),
                fix => section.Error(fix));

        if (Canonical(type) == Warming)
        {
            var (rule, covariates) = WarmingOf(own);
            return Timed(InterventionKind.Warming, rule) with { Covariates = covariates };
        }
        return own is not null ? Timed(InterventionKind.Named, WithSettings(own))
            : Canonical(type) == Change ? Timed(InterventionKind.Change, ParameterChanges.Read(section, baseCase.Model))
            : throw section.Error(WhyUnknown(type), [.. TypeKeys, "name"]);
    }

    private InterventionRule WithSettings(InterventionRule rule) => rule with
    {
        Settings = new(rule.Settings.Select(setting => KeyValuePair.Create(setting.Key, setting.Key switch
        {
            "efficacy" => section.Share("efficacy", "effectiveness"),
            Intervention.Degrees => section.Number(Intervention.Degrees, "celsius", "by"),
            _ => section.Amount(setting.Key),
        } ?? setting.Value))),
    };

    // Temperature acts through the model's own warming lines, its [covariate] parameters, and the effects that
    // a fit estimated.
    private (InterventionRule Rule, string[] Covariates) WarmingOf(InterventionRule? own)
    {
        string? chosen = section.Text("covariate");
        bool Warms(string name) =>
            chosen is null ? IsTemperature(name) : name.Equals(chosen, StringComparison.OrdinalIgnoreCase);
        Parameter[] marked =
            [.. baseCase.Model.Parameters.Where(parameter => parameter.Role == ParameterRole.Covariate)];
        var rule = own ?? new InterventionRule(Warming)
        {
            Changes = [.. marked.Where(known => Warms(known.Family)).Select(Raised)],
        };
        rule = rule with { Settings = new(rule.Settings) { [Intervention.Degrees] = 0 } };
        string[] covariates = [.. baseCase.Covariates.Where(Warms)];
        if (rule.Changes.Count == 0 && covariates.Length == 0)
        {
            string[] others = [.. baseCase.Covariates.Union(marked.Select(parameter => parameter.Family))];
            string fix = others.Length > 0
                ? $"If one of {string.Join(", ", others)} is a temperature, name it: covariate = \"{others[0]}\"."
                : $"Fit with {Advice.Setting("covariates", "temperature")}, "
                    + "or use a model that depends on it, such as seiars-sei-climate.";
            throw section.Error("temperature has no way to act here: "
                + $"no rate of {baseCase.Model.Name} depends on it, and no effect of it was fitted. {fix}", TypeKeys);
        }
        return section.Has(Intervention.Degrees, "celsius", "by")
            ? (WithSettings(rule), covariates)
            : throw section.Error("say how much warmer it gets, as in degrees = 1.5.");
    }

    private string WhyUnknown(string type)
    {
        var model = baseCase.Model;
        string[] known = [.. model.Interventions.Select(rule => rule.Name).Union([Warming, Change])
            .Select(name => name.Replace('_', ' '))];
        return Array.Exists(Spellings, names => names[0] == Canonical(type))
            ? $"{model.Name} does not say what this does to it. Change a parameter instead, with set or multiply, "
                + $"or give the model a line such as: intervention {Canonical(type)}: PARAMETER *= 1 - 0.5 * coverage"
            : $"{model.Name} has no such intervention. {Wording.Suggest(type, known)}";
    }

    private double? FullCost() => (section.Amount(CostKeys), section.Amount("cost_per_person")) switch
    {
        (var whole, null) => whole,
        (null, var each) => each * (baseCase.People ?? throw section.Error(
            "the number of people is not known. Give the whole cost at full coverage, as cost.", "cost_per_person")),
        _ => throw section.Error("the cost is given twice. Keep cost or cost_per_person.", CostKeys),
    };
}
