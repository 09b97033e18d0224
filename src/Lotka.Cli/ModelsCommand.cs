using System.CommandLine;
using System.Text.Json.Nodes;
using Lotka.Models;

namespace Lotka.Cli;

internal static class ModelsCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string?>("NAME") { Description = "A model to print.", Arity = ArgumentArity.ZeroOrOne };
        var json = Flags.Json();
        var command = new Command("models", "List the catalogue, or print one model's text.") { name, json };
        command.SetAction(parsed =>
        {
            string? chosen = parsed.GetValue(name);
            Model[] models = [.. (chosen is null ? Catalogue.Names : [chosen]).Select(Model.Load)];
            if (parsed.GetValue(json))
                terminal.Json(new JsonObject { ["models"] = JsonText.Array(models.Select(Json)) });
            else if (chosen is null)
                terminal.Table(["Model", "Description"], models.Select(model => (string[])[model.Name, model.Description]));
            else
                terminal.Out.Write(models[0].Text);
        });
        return command;
    }

    private static JsonNode Json(Model model) => new JsonObject { ["name"] = model.Name, ["description"] = model.Description, ["text"] = model.Text };
}
