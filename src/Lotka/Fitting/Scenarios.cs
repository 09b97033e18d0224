using Lotka.Interventions;
using Lotka.Models;
using Lotka.Storage;

namespace Lotka.Fitting;

/// <summary>What control, or a warmer climate, would change.</summary>
public static class Scenarios
{
    /// <summary>Compares the scenarios of a TOML file on a fit's draws.</summary>
    /// <exception cref="InputException">The file has a mistake, or asks for what the model cannot do.</exception>
    public static ScenarioComparison Compare(
        FitResult fit, string path, ScenarioSettings? settings = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return OnFit(fit, null, path, settings ?? new(), context ?? new());
    }

    /// <summary>Compares the scenarios of a TOML file on a bare model, from its endemic state.</summary>
    /// <exception cref="InputException">The file has a mistake, or asks for what the model cannot do.</exception>
    public static ScenarioComparison Compare(
        Model model, string path, ScenarioSettings? settings = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Run(new ModelBaseCase(settings is null ? model : model.With(settings.Set)), path, context ?? new());
    }

    /// <summary>Compares the scenarios of a TOML file on a fit's folder, a model file or a built-in model.</summary>
    /// <exception cref="InputException">The source is none of these, or the file has a mistake.</exception>
    public static ScenarioComparison Compare(
        string source, string path, ScenarioSettings? settings = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        return NamesModel(source)
            ? Compare(Model.Load(source), path, settings, context)
            : OnFit(FitResult.Open(source), source, path, settings ?? new(), context ?? new());
    }

    /// <inheritdoc cref="Compare(FitResult, string, ScenarioSettings, RunContext)"/>
    public static ScenarioComparison Compare(FitResult fit, string path) => Compare(fit, path, null, null);

    /// <inheritdoc cref="Compare(Model, string, ScenarioSettings, RunContext)"/>
    public static ScenarioComparison Compare(Model model, string path) => Compare(model, path, null, null);

    private static ScenarioComparison OnFit(
        FitResult fit, string? folder, string path, ScenarioSettings settings, RunContext context) =>
        settings.Set.Count == 0
            ? Run(new FitBaseCase(fit, settings.Seed ?? fit.Settings.Seed), path,
                context.OrThreads(fit.Settings.Threads))
            : throw new InputException(new SetAdvice(fit, settings.Set).For(folder));

    private static ScenarioComparison Run(BaseCase baseCase, string path, RunContext context)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new ScenarioRun(baseCase, new ScenarioFile(path, baseCase), context).Compare();
    }

    private static bool NamesModel(string source)
    {
        bool isFile = File.Exists(source), isBuiltIn = Catalogue.Text(source) is not null;
        if (!isFile && !isBuiltIn && !Directory.Exists(source))
        {
            throw new InputException($"\"{source}\" is not a fit's folder, a model file or a model of the catalogue. "
                + (source.IndexOfAny(['/', '\\', '.']) < 0
                    ? Wording.Suggest(source, Catalogue.Names)
                    : "Check the path."));
        }
        if (isFile && Path.GetExtension(source).ToLowerInvariant() is ".toml" or ".csv" or ".xlsx" or ".xls" or ".ods")
        {
            throw new InputException($"{source} is not a fit or a model. "
                + $"Give the folder that {Advice.Operation("fit")} wrote, and then the scenarios.");
        }
        return (isFile || isBuiltIn) && !FitFolder.HoldsFit(source);
    }
}
