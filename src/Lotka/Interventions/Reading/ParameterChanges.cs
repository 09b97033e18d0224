using Lotka.Models;

namespace Lotka.Interventions;

/// <summary>
/// Reads <c>multiply = { mu = 2 }</c>, or <c>parameter = "mu"</c> with <c>multiply = 2</c>; and the same
/// for set and add.
/// </summary>
internal static class ParameterChanges
{
    private static readonly string[] NameKeys = ["parameter"], SetKeys = ["set", "value"],
        MultiplyKeys = ["multiply", "factor", "multiplier", "scale", "times"], AddKeys = ["add"];

    public static bool AreIn(Section section) => section.Has([.. NameKeys, .. SetKeys, .. MultiplyKeys, .. AddKeys]);

    /// <summary>Below full coverage, each value goes that share of the way.</summary>
    public static InterventionRule Read(Section section, Model model)
    {
        string? only = section.Text(NameKeys);
        var (changes, words) = (new List<Definition>(), new List<string>());
        foreach (var (spellings, sign) in new[] { (SetKeys, '='), (MultiplyKeys, '×'), (AddKeys, '+') })
        {
            foreach (var (name, (key, value)) in Values(section, spellings, only))
            {
                if (sign == '×' && value < 0)
                    throw section.Toml.Error(key, "give a factor of zero or more: 0.7 is a cut of 30%.");
                var targets =
                    Targets(model, name, fix => section.Toml.Error(only is null ? key : section.Key(NameKeys)!, fix));
                if (changes.Exists(change => targets.Any(target => target.Name == change.Name)))
                    throw section.Toml.Error(key, $"{name} is changed twice here. Keep one change.");
                changes.AddRange(targets.Select(target =>
                    new Definition(target.Name, Formula(target, sign, value), target.Place)));
                words.Add($"{name} {sign} {Wording.Exact(value)}");
            }
        }
        return changes.Count > 0
            ? new InterventionRule(string.Join(", ", words)) { Changes = changes }
            : throw section.Error("say what changes and how, as in multiply = { mu = 2 } or set = { q = \"1/3\" }.");
    }

    private static Dictionary<string, (string Key, double Value)> Values(Section section,
        string[] spellings, string? only) =>
        section.Key(spellings) is not { } key ? []
            : only is not null ? new() { [only] = (key, section.Number(spellings)!.Value) }
            : section.Toml.Has(key)
                ? section.Toml.Numbers(key).ToDictionary(pair => pair.Key, pair => ($"{key}.{pair.Key}", pair.Value))
            : throw section.Error($"name the parameter, as in {spellings[0]} = {{ mu = 0.2 }}.", spellings);

    private static Reference[] Targets(Model model, string name, Func<string, InputException> error)
    {
        Reference[] all = [.. model.Parameters.Select(parameter => new Reference(parameter.Name, parameter.Place))
            .Concat(model.Definitions.Where(let => model.Populations.All(population => population.Name != let.Name))
                .Select(let => new Reference(let.Name, let.Place)))];
        string plain = name.Replace(" ", "", StringComparison.Ordinal);
        return Array.FindAll(all,
            known => known.Name == plain || known.Name.Split('[')[0] == plain) is { Length: > 0 } members
            ? members
            : throw error($"{model.Name} has no parameter \"{name}\". " + Wording.Suggest(name,
                all.Select(known => plain.Contains('[') ? known.Name : known.Name.Split('[')[0]).Distinct()));
    }

    private static Operation Formula(Reference target, char sign, double value)
    {
        var coverage = new Reference(InterventionRule.Coverage, target.Place);
        Operation share = new(Operator.Multiply, coverage, new Literal(value)),
            rest = new(Operator.Subtract, new Literal(1), coverage);
        return sign switch
        {
            '×' => new(Operator.Multiply, target, new Operation(Operator.Add, rest, share)),
            '+' => new(Operator.Add, target, share),
            _ => new(Operator.Add, new Operation(Operator.Multiply, rest, target), share),
        };
    }
}
