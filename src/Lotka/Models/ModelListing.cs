using System.Text.Json.Serialization;
using Lotka.Views;

namespace Lotka.Models;

/// <summary>Some models, with what each is or with its equations in full.</summary>
[TypeFormatterSource]
public sealed class ModelListing : IResult
{
    private const int Width = 80;

    private readonly Model[] models;
    private readonly bool withEquations;

    private ModelListing(Model[] models, bool withEquations) =>
        (this.models, this.withEquations) = (models, withEquations);

    /// <inheritdoc/>
    public View View => withEquations
        ? View.Join(models.Select(EquationsOf))
        : View.Table("", ["Model", "Description"], models.Select(model => (string[])[model.Name, model.Description]));

    IReadOnlyList<string> IResult.Warnings => [];

    IReadOnlyList<string> IResult.Notes => [];

    /// <summary>Lists models, such as <see cref="Model.BuiltIn"/>.</summary>
    /// <param name="models">The models.</param>
    /// <param name="equations">Whether to give each one's source and equations.</param>
    public static ModelListing Of(IEnumerable<Model> models, bool equations = false) => new([.. models], equations);

    /// <summary>Each model's name, description, source and text, and its equations if they were asked for.</summary>
    public string ToJson()
    {
        var entries = models.Select(model => new Entry(model.Name, model.Description, model.Source, model.Text,
            withEquations ? new Equations(model).Lines : null));
        return JsonText.Of(new Json(entries), ModelsJsonContext.Default);
    }

    /// <summary>The list, or the equations, as text.</summary>
    public override string ToString() => View.ToString();

    private static View EquationsOf(Model model)
    {
        var equations = new Equations(model);
        Equation[] definitions = [.. equations.Definitions];
        return View.Join(
        [
            View.Sentences($"{model.Name}: {model.Description}", model.Source is null ? "" : $"Source: {model.Source}"),
            Aligned([.. equations.Changes]),
            .. definitions is [] ? [] : (View[])[View.Sentences("where"), Aligned(definitions)],
        ]);
    }

    // Lines break between terms, and inside one only when it is too long for a line.
    private static View Aligned(Equation[] block)
    {
        int left = block.Max(equation => equation.Left.Length), indent = left + " = ".Length;
        List<string> lines = [];
        foreach (var equation in block)
        {
            lines.Add($"{equation.Left.PadRight(left)} =");
            var pieces = equation.Terms.SelectMany(term => indent + term.Length <= Width ? [term] : term.Split(' '));
            foreach (string piece in pieces)
            {
                if (lines[^1].Length >= indent && lines[^1].Length + 1 + piece.Length > Width)
                    lines.Add(new(' ', indent - 1));
                lines[^1] += $" {piece}";
            }
        }
        return View.Code(string.Join('\n', lines));
    }

    internal sealed record Json(IEnumerable<Entry> Models);

    internal sealed record Entry(string Name, string Description, string? Source, string Text,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string[]? Equations);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ModelListing.Json))]
internal sealed partial class ModelsJsonContext : JsonSerializerContext;
