using Lotka.Views;

namespace Lotka.Models;

[TypeFormatterSource]
public sealed partial class Model : IViewable
{
    private const int MostRowsShown = 60;

    /// <summary>The models that come with Lotka, in the order of their names.</summary>
    public static IReadOnlyList<Model> BuiltIn => field ??= new ViewedList<Model>(Catalogue.Names.Select(Load),
        models => View.Table(models.Select(model => new { model.Name, model.Description })));

    /// <summary>The compartments' names, in the model's order.</summary>
    public IReadOnlyList<string> Compartments => [.. States.Select(state => state.Name)];

    View IViewable.View
    {
        get
        {
            string[] lines = new Equations(this).Lines;
            return View.Join(View.Sentences($"{Name}: {Description}".TrimEnd(':', ' ')),
                View.Code(string.Join('\n', lines.Length > MostRowsShown ? [.. lines[..MostRowsShown], "…"] : lines)),
                View.Table("", ["Parameter", ">Value", "Meaning"], Parameters.GroupBy(parameter => parameter.Family)
                    .Select(family => (string[])[family.Key, ValueText(family), family.First().Description])));
        }
    }

    /// <summary>A parameter's value. A member of an indexed family is named as in <c>e[1,2]</c>.</summary>
    /// <exception cref="InputException">The model has no such parameter.</exception>
    public double this[string parameter] => ParameterNamed(parameter).Value;

    /// <summary>Reads a model from its text. A file that it extends is looked for from the current folder.</summary>
    /// <exception cref="InputException">The text has a mistake. The message gives its line and column.</exception>
    public static Model Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Parse(text, "model text");
    }

    /// <summary>
    /// A copy with a parameter, or a whole indexed family, set to another value. A fit then holds it fixed.
    /// </summary>
    /// <exception cref="InputException">The model has no such parameter, or the value is impossible.</exception>
    public Model With(string parameter, double value)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        return With([new(parameter, value)]);
    }

    /// <summary>The model's equations and parameters.</summary>
    public override string ToString() => ((IViewable)this).View.ToString();

    private static string ValueText(IEnumerable<Parameter> family) =>
        family.Select(member => member.Value).Distinct().ToArray() is [var only] ? View.Cell(only) : "several";
}
