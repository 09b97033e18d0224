using Lotka.Models;

namespace Lotka.Likelihood;

/// <summary>What a fit estimates apart from its knots, with the priors. Structural unknowns come first.</summary>
internal static class Unknowns
{
    public const string Cv = "cv", Tau = "tau", Level = "a0", Size = "initial", Fraction = "fraction";

    /// <summary>
    /// The share of a knot that the next one starts from. Forecasts add it; a fit's knots are independent.
    /// </summary>
    public const string Carry = "carry-over";

    /// <summary>
    /// In a fit with weather: the scale that the priors of all the curve's coefficients share.
    /// </summary>
    public const string Swing = "curve_scale";

    /// <summary>The coefficients of 1, cos w, sin w, cos 2w and sin 2w in ρ.</summary>
    public static readonly string[] Waves = [Level, "a1", "a2", "a3", "a4"];

    private static readonly Unknown Dispersion = Unknown.Positive(Cv, new(0.25, 0.75)) with { IsStructural = true };

    /// <summary>The unknowns that belong to the fit and not to the model.</summary>
    public static Unknown[] Own(Model model, bool seasonal) => seasonal
        ?
        [
            Unknown.Positive(Tau, new(0.3, 0.5)) with { IsStructural = true },
            Dispersion,
            .. Waves.Select((name, index) => Unknown.Real(name, index is 1 or 2 ? 1 : 0.5)),
            .. model.StartsBalanced ? [Unknown.Positive(Size, new(1, 0.75))] : Array.Empty<Unknown>(),
        ]
        : [Dispersion, Unknown.Real(Level, 1.5), Unknown.Positive(Size, new(1, 1.5))];

    /// <summary>
    /// The same in a fit with weather. Counts tell a coefficient of the curve only relative to the generation time. So
    /// each one that is smaller than its prior expects, as an idle lag is, would lengthen that time and inflate every
    /// effect, unless their scale is free. And the weather may leave the curve no departures of its own.
    /// </summary>
    public static Unknown[] WithWeather(Unknown[] own, IEnumerable<Unknown> effects) =>
    [
        Unknown.Positive(Swing, new(0.7, 1.5)) with { IsStructural = true, IsCarried = true },
        .. own.Select(unknown => unknown.Name == Tau ? unknown.Under(Prior.LogNormal(0.07, 1.5))
            : unknown with { Swings = Waves.Contains(unknown.Name) }),
        .. effects.Select(effect => effect with { Swings = true }),
    ];

    /// <param name="held">Values for unknowns of the fit's own, which are then not estimated.</param>
    /// <param name="asked">Names that the user asked to estimate.</param>
    /// <param name="priors">In place of the usual ones. A parameter that is given one is estimated.</param>
    /// <param name="own">The fit's own unknowns, with any further ones such as a covariate's effects.</param>
    /// <param name="ranged">Whether every parameter with a range is estimated.</param>
    public static Unknown[] Choose(Model model,
        bool seasonal, IReadOnlyDictionary<string, double> held, IReadOnlyList<string> asked,
        IReadOnlyDictionary<string, Prior> priors, Unknown[] own, bool ranged = false)
    {
        Dictionary<string, Prior> given = [];
        foreach (var (name, prior) in priors)
            given[name.Replace(" ", "", StringComparison.Ordinal)] = prior;
        asked = [.. asked, .. given.Keys];
        if (model.Parameters.FirstOrDefault(parameter =>
            own.Any(unknown => unknown.Name == parameter.Name)) is { } clash)
            throw clash.Place.Error($"a fit has a parameter of its own named {clash.Name}. Rename the model's.");
        foreach (string name in asked)
            CheckAsked(model, name, own, held, seasonal);
        asked = [.. asked.Select(name => name.Replace(" ", "", StringComparison.Ordinal))];

        HashSet<string> carried = !ranged ? [] : [.. UnsureRates.Of(model, seasonal)
            .Where(rate => rate.Obstacle is null).Select(rate => rate.Parameter.Name)];

        // One outbreak cannot inform a biological rate, so the model's own marks apply to a seasonal fit alone.
        var ofModel = model.Parameters.Where(parameter => asked.Contains(parameter.Name)
            || carried.Contains(parameter.Name)
            || (seasonal && parameter is { Role: ParameterRole.Estimated, IsSet: false }))
            .Select(parameter => new Unknown(parameter.Name, given.GetValueOrDefault(parameter.Name)
                ?? (carried.Contains(parameter.Name) ? UnsureRates.PriorOf(parameter, model) : PriorOf(parameter)),
                IsPositive: true)
            {
                IsStructural = model.FlowsUse(parameter),
                IsCarried = carried.Contains(parameter.Name),
            });
        return [.. ofModel.Concat(own.Where(unknown => !held.ContainsKey(unknown.Name)))
            .Select(unknown => unknown.Under(given.GetValueOrDefault(unknown.Name) ?? unknown.Prior))
            .Select(unknown => unknown with { IsCarried = unknown.IsCarried && !asked.Contains(unknown.Name) })
            .OrderBy(unknown => !unknown.IsStructural)];
    }

    public static InputException NoSuch(string name, Model model, IEnumerable<Unknown> own) =>
        new($"{model.Name} has no parameter \"{name}\". " + Wording.Suggest(name,
            model.Parameters.Select(parameter => parameter.Family).Union(own.Select(unknown => unknown.Name))));

    private static void CheckAsked(Model model, string name, Unknown[] own,
        IReadOnlyDictionary<string, double> held, bool seasonal)
    {
        if (own.All(unknown => unknown.Name != name)
            && model.Parameters.All(parameter => parameter.Family != name.Split('[')[0].Trim()))
            throw NoSuch(name, model, own);
        var parameter = own.Any(unknown => unknown.Name == name) ? null : model.ParameterNamed(name);
        string? reason = parameter switch
        {
            { Role: ParameterRole.Transmission } => "it is not identified, because the transmission curve already "
                + $"stands for it. Leave it out of {Advice.Setting("estimate")}.",
            { Role: ParameterRole.Covariate } => "it is a covariate, whose values are data. Leave it out.",
            { Role: ParameterRole.Size } => $"it is the size of an index. Give it with {Advice.Setting("set")}.",
            { Role: ParameterRole.Population } =>
                $"case counts do not tell the number of people. Give it with {Advice.Setting("population")}.",
            _ when parameter?.IsSet ?? held.ContainsKey(name) =>
                "it is also given a value. Either set it, or estimate it and give its prior.",
            _ when parameter is not null && !seasonal && !model.FlowsUse(parameter) =>
                $"it plays no part in a fit with constant transmission. Leave it out of {Advice.Setting("estimate")}.",
            _ => null,
        };
        if (reason is not null)
            throw new InputException($"{name} cannot be estimated: {reason}");
    }

    // With no prior, a range is read as the central 95% of one; with neither, the default is taken as good
    // to a factor of e.
    private static Prior PriorOf(Parameter parameter) => parameter switch
    {
        { Prior: { } prior } => Prior.LogNormal(prior.Median, prior.Spread),
        { Range.AsPrior: { } prior } => Prior.LogNormal(prior.Median, prior.Spread),
        { Value: > 0 } => Prior.LogNormal(parameter.Value, 0.5),
        _ => throw new InputException(
            $"{parameter.Name} cannot be estimated: it is 0 and has no prior. "
                + $"Give one, as in {Advice.Setting("priors", $"{parameter.Name}=lognormal(0.01, 1)")}."),
    };
}
