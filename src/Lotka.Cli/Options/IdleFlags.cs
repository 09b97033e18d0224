using System.CommandLine;
using Lotka.Fitting;

namespace Lotka.Cli;

/// <summary>
/// Notes the flags that were given but change nothing. They are accepted, so that one set serves a whole script.
/// </summary>
internal sealed class IdleFlags(Terminal terminal, ParseResult parsed)
{
    private IEnumerable<string> Given => parsed.CommandResult.Command.Options
        .Where(option => parsed.GetResult(option) is { Implicit: false })
        .Select(option => option.Name).Except(Flags.Universal);

    /// <summary>Notes those of <paramref name="flags"/> that were given.</summary>
    public void Note(string reason, params string[] flags) => Say(reason, Given.Intersect(flags));

    public void NoteAllBut(string reason, params string[] acting) => Say(reason, Given.Except(acting));

    /// <summary>What a fit's own notes cannot see: an idle flag that was given its default value.</summary>
    public void NoteUsualValues(FitSettings settings)
    {
        var usual = new FitSettings();
        if (settings.Lags == usual.Lags && settings.Covariates.Count == 0)
            Note("there are no --covariates", "--lags");
        if (settings.MaxDraws == usual.MaxDraws
            && settings.Method is FitMethod.Map or FitMethod.Mle or FitMethod.Laplace)
            Note("the method does not sample", "--max-draws");
    }

    private void Say(string reason, IEnumerable<string> flags)
    {
        if (flags.ToArray() is [_, ..] idle)
            terminal.Notes([$"{string.Join(", ", idle)} {(idle.Length == 1 ? "has" : "have")} no effect: {reason}."]);
    }
}
