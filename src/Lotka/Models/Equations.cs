namespace Lotka.Models;

/// <summary>One equation. Each term after the first starts with its sign.</summary>
internal sealed record Equation(string Left, IReadOnlyList<string> Terms)
{
    public string Right => string.Join(' ', Terms);
}

/// <summary>A model's flows as the differential, difference or delay equations that a paper would print.</summary>
internal sealed class Equations(Model model)
{
    private readonly ILookup<string?, Flow> into = model.Flows.ToLookup(flow => flow.To?.Name);
    private readonly ILookup<string?, Flow> outOf = model.Flows.ToLookup(flow => flow.From?.Name);

    /// <summary>One for each compartment, in the model's order.</summary>
    public IEnumerable<Equation> Changes => model.States.Select(state => state.Name).Select(name => model.IsDiscrete
        ? Sum($"{name}(t+1)", [$"+ {name}", .. Gains(name), .. Losses(name)])
        : Sum($"d{name}/dt", [.. IsWait(name) ? [$"+ into_{name}(t)"] : Gains(name), .. Losses(name)]));

    /// <summary>The rate of entering each delay, and the named formulas that the flows and outputs use.</summary>
    public IEnumerable<Equation> Definitions
    {
        get
        {
            var used = model.NamesUnder(model.Flows.Select(flow => flow.Rate).Concat(model.OutputFormulas));
            return model.States.Where(state => IsWait(state.Name))
                .Select(state => Sum($"into_{state.Name}(t)", Gains(state.Name)))
                .Concat(model.Definitions.Where(let => used.Contains(let.Name))
                    .Select(let => new Equation(let.Name, [FormulaText.Of(let.Value)])));
        }
    }

    public string[] Lines => [.. Changes.Concat(Definitions).Select(one => $"{one.Left} = {one.Right}")];

    private static Equation Sum(string left, IEnumerable<string> signed) => new(left, signed.ToArray() switch
    {
        [] => ["0"],
        [var first, .. var rest] => [first[0] == '+' ? first[2..] : $"-{first[2..]}", .. rest],
    });

    private static string Times(Expression rate, string factor) =>
        rate is Literal { Value: 1 } ? factor : $"{FormulaText.Factor(rate)} * {factor}";

    private bool IsWait(string name) => outOf[name].Any(flow => flow.IsDelay);

    private IEnumerable<string> Gains(string name) => into[name].Select(flow => $"+ {Amount(flow)}");

    // Rates per individual are collected, as in (r + q + d) * I.
    private IEnumerable<string> Losses(string name)
    {
        Expression[] rates = [.. outOf[name].Select(FormulaText.PerIndividual).OfType<Expression>()];
        var others = outOf[name].Where(flow => FormulaText.PerIndividual(flow) is null)
            .Select(flow => $"- {Amount(flow)}");
        return rates.Length > 0 ? others.Append($"- {Times(Expression.Sum(rates), name)}") : others;
    }

    // Those who finish a wait are those who entered it that long ago, less the ones that left on the way.
    private string Amount(Flow flow)
    {
        if (!flow.IsDelay)
            return FormulaText.PerIndividual(flow) is Literal { Value: 1 }
                ? flow.From!.Name
                : FormulaText.Factor(flow.Rate);
        Expression[] losses = [.. outOf[flow.From!.Name].Where(other => !other.IsDelay).Select(other =>
            FormulaText.PerIndividual(other) ?? new Operation(Operator.Divide, other.Rate, other.From!))];
        string days = FormulaText.Factor(flow.Rate), entered = $"into_{flow.From.Name}(t - {days})";
        return losses.Length == 0 ? entered : $"exp(-{Times(Expression.Sum(losses), days)}) * {entered}";
    }
}
