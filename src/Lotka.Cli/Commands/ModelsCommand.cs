using System.CommandLine;
using System.Text.Json.Nodes;
using Lotka.Models;

namespace Lotka.Cli;

internal static class ModelsCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string?>("NAME") { Description = "A model to print.", Arity = ArgumentArity.ZeroOrOne };
        var equations = new Option<bool>("--equations") { Description = "Print the model's equations in place of its text." };
        var json = Flags.Json();
        var command = new Verb("models", "List the catalogue, or print one model's text or equations.",
            "lotka models", "lotka models ross --equations") { name, equations, json };
        command.SetAction(parsed =>
        {
            string? chosen = parsed.GetValue(name);
            bool asEquations = parsed.GetValue(equations);
            if (asEquations && chosen is null)
                throw new InputException("--equations needs a model, as in: lotka models ross --equations");
            Model[] models = [.. (chosen is null ? Catalogue.Names : [chosen]).Select(Model.Load)];
            if (parsed.GetValue(json))
                terminal.Json(new JsonObject { ["models"] = JsonText.Array(models.Select(model => Json(model, asEquations))) });
            else if (chosen is null)
                List(terminal, models);
            else if (asEquations)
                PrintEquations(terminal, models[0]);
            else
                terminal.Out.Write(models[0].Text);
        });
        return command;
    }

    private static JsonObject Json(Model model, bool withEquations)
    {
        var json = new JsonObject { ["name"] = model.Name, ["description"] = model.Description, ["source"] = model.Source };
        json["text"] = model.Text;
        if (withEquations)
        {
            var equations = new Equations(model);
            json["equations"] = JsonText.Array(equations.Changes.Concat(equations.Definitions).Select(one => $"{one.Left} = {one.Right}"));
        }
        return json;
    }

    private static void List(Terminal terminal, Model[] models)
    {
        int width = models.Max(model => model.Name.Length) + 2;
        terminal.Line("Model".PadRight(width) + "Description");
        foreach (var model in models)
            terminal.Hanging(model.Name.PadRight(width), model.Description.Split(' '));
    }

    private static void PrintEquations(Terminal terminal, Model model)
    {
        terminal.Paragraph($"{model.Name}: {model.Description}");
        if (model.Source is not null)
            terminal.Paragraph($"Source: {model.Source}");
        var equations = new Equations(model);
        PrintBlock(terminal, "", [.. equations.Changes]);
        PrintBlock(terminal, "\nwhere\n", [.. equations.Definitions]);
    }

    // Lines break between terms, and inside one only when it is too long for a line.
    private static void PrintBlock(Terminal terminal, string heading, Equation[] block)
    {
        if (block.Length == 0)
            return;
        terminal.Line(heading);
        int width = block.Max(equation => equation.Left.Length);
        IEnumerable<string> Pieces(string term) => width + " = ".Length + term.Length <= Terminal.Width ? [term] : term.Split(' ');
        foreach (var equation in block)
            terminal.Hanging($"{equation.Left.PadRight(width)} = ", equation.Terms.SelectMany(Pieces));
    }
}
