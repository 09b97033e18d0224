using System.CommandLine;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Planning;

namespace Lotka.Cli;

/// <summary>
/// Notes the flags that were given but change nothing. They are accepted, so that one set serves a whole script.
/// </summary>
internal sealed class IdleFlags(Terminal terminal, ParseResult parsed)
{
    // The manual says that every command takes these.
    private static readonly string[] Universal = ["--seed", "--threads"];

    private IEnumerable<string> Given => parsed.CommandResult.Command.Options
        .Where(option => parsed.GetResult(option) is { Implicit: false })
        .Select(option => option.Name).Except(Universal);

    /// <summary>Notes those of <paramref name="flags"/> that were given.</summary>
    public void Note(string reason, params string[] flags) => Say(reason, Given.Intersect(flags));

    public void NoteAllBut(string reason, params string[] acting) => Say(reason, Given.Except(acting));

    /// <summary>Notes each <c>--set</c> of parameters that neither the flows nor some further formulas use.</summary>
    public void NoteUnusedValues(Model model, params IEnumerable<Expression> further)
    {
        var used = model.NamesUnder(further);
        NoteValues(model, $"nothing that this command takes from {model.Name} uses it", parameter =>
            parameter.Role != ParameterRole.Size && !model.FlowsUse(parameter) && !used.Contains(parameter.Name));
    }

    /// <summary>The same for a model that is fitted, whose transmission is the fit's own.</summary>
    public void NoteFittedValues(Model model)
    {
        NoteTransmission(model);
        NoteUnusedValues(model, model.Start.Select(line => line.Value));
    }

    public void NoteTransmission(Model model) =>
        NoteValues(model, "the transmission curve takes its place", parameter =>
            parameter.Role == ParameterRole.Transmission);

    /// <summary>What <see cref="IdleSettings"/> cannot see: an idle flag that was given its default value.</summary>
    public void NoteUsualValues(FitSettings settings)
    {
        var usual = new FitSettings();
        if (settings.Lags == usual.Lags && settings.Covariates.Count == 0)
            Note("there are no --covariates", "--lags");
        if (settings.MaxDraws == usual.MaxDraws && !settings.Samples)
            Note("the method does not sample", "--max-draws");
    }

    /// <summary>Notes each <c>--set</c> of parameters that are all idle.</summary>
    public void NoteValues(Model model, string reason, Func<Parameter, bool> isIdle)
    {
        string[] given = parsed.GetValue<string[]>("--set") ?? [];
        foreach (string name in given.Select(text => text.Split('=')[0].Replace(" ", "", StringComparison.Ordinal)))
        {
            if (model.Parameters.Where(known => known.Name == name || known.Family == name).ToList() is [_, ..] members
                && members.All(isIdle))
                Say(reason, [$"--set {name}"]);
        }
    }

    /// <summary>Notes flags, or flags with their values, that are known to have been given.</summary>
    public void Say(string reason, IEnumerable<string> flags)
    {
        if (flags.ToArray() is [_, ..] idle)
            terminal.Notes([$"{string.Join(", ", idle)} {(idle.Length == 1 ? "has" : "have")} no effect: {reason}."]);
    }
}
