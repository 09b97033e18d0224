using Lotka.Models;

namespace Lotka.Cli;

internal static class ModelsCommand
{
    public static Verb Create(Terminal terminal)
    {
        var name = Flags.Optional("NAME", "A model to print.");
        var equations = Flags.Switch("--equations", "Print the model's equations in place of its text.");
        var json = Flags.Json();
        var command = new Verb("models", "List the catalogue, or print one model's text or equations.",
            "lotka models", "lotka models ross --equations") { name, equations, json };
        command.SetAction(parsed =>
        {
            string? chosen = parsed.GetValue(name);
            bool asEquations = parsed.GetValue(equations);
            if (asEquations && chosen is null)
                throw new InputException("--equations needs a model, as in: lotka models ross --equations");
            var models = chosen is null ? Model.BuiltIn : [Model.Load(chosen)];
            if (chosen is null || asEquations || parsed.GetValue(json))
                terminal.Print(ModelListing.Of(models, asEquations), parsed.GetValue(json));
            else
                terminal.Out.Write(models[0].Text);
        });
        return command;
    }
}
