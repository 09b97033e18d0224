using System.CommandLine;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Cli;

/// <summary>The flags that stand for <see cref="FitSettings"/>.</summary>
internal sealed class FitOptions
{
    private readonly Flag<double?> population = Flags.Number("--population", "N",
        "People at risk. Default: the file's population column, else unlimited.");
    private readonly Flag<int?> seasonStart = Flags.SeasonStart();
    private readonly Flag<Model?> model = Flags.Model($"A name from the catalogue, or a model file. Default: {FitPlan.DefaultModel}.");
    private readonly Assignments set = Flags.Set();
    private readonly Flag<int?> transmission = Flags.Choice("--transmission", SettingsFile.Transmissions,
        $"constant fits one outbreak, by default with {FitPlan.OutbreakModel}.");
    private readonly Flag<Period?> window = Flags.Window("The periods of the outbreak.");
    private readonly Flag<int?> method = Flags.Choice("--method", SettingsFile.Methods,
        "nuts (default), metropolis and tempering sample the posterior, and pmmh that of the stochastic model. "
            + "map and mle find one point; laplace approximates.");
    private readonly Flag<long?> maxDraws = Flags.Whole("--max-draws", $"Stop sampling here, converged or not. Default: "
        + $"{new FitSettings().MaxDraws}.");
    private readonly Flag<long?> starts = Flags.Whole("--starts", "With map or mle: the optimiser's starts. Default: 4 for mle, else 1."),
        particles = Flags.Whole("--particles", "With pmmh: the filter's particles. Default: as many as the series needs.");
    private readonly Option<bool> derivativeFree = new("--derivative-free") { Description = "With map or mle: search without gradients." };
    private readonly Flag<string[]?> covariates = new("--covariates", "NAME,NAME",
        "Weather columns whose anomalies may move transmission.", Listed);
    private readonly Flag<ClimateData?> climate = new("--climate", "FILE",
        "The weather, by day, week or month, when it is not in the case file.", path => ClimateData.Read(path));
    private readonly Flag<long?> lags = Flags.Whole("--lags", $"A covariate's longest lag, in months. Default: {new FitSettings().Lags}.");
    private readonly Flag<string?> imported = new("--imported", "COLUMN|RATE",
        "The cases among the counts that were infected elsewhere: a column, or a number a day.", text => text);
    private readonly Flag<long?> seed = Flags.Seed(), threads = Flags.Threads();

    private readonly Option<string[]> estimate = new("--estimate")
    {
        HelpName = "NAME",
        Description = "More of the model's parameters to estimate.",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string[]> priors = new("--prior")
    {
        HelpName = "NAME=PRIOR",
        Description = "Estimate a parameter under this prior, as in \"q=lognormal(0.2, 0.3)\". Repeatable.",
        Arity = ArgumentArity.OneOrMore,
    };

    public void AddTo(Command command)
    {
        Option[] all = [population.Option, seasonStart.Option, model.Option, set.Option, estimate, priors, covariates.Option,
            climate.Option, lags.Option, imported.Option, transmission.Option, window.Option,
            method.Option, maxDraws.Option, starts.Option, derivativeFree, particles.Option, seed.Option, threads.Option];
        Array.ForEach(all, command.Options.Add);
    }

    /// <summary>The flags that were given, over <paramref name="defaults"/>.</summary>
    public FitSettings Read(ParseResult parsed, FitSettings defaults) => defaults with
    {
        Population = population.Read(parsed) ?? defaults.Population,
        SeasonStart = seasonStart.Read(parsed) ?? defaults.SeasonStart,
        Model = model.Read(parsed) ?? defaults.Model,
        Set = set.Read(parsed, defaults.Set),
        Estimate = [.. defaults.Estimate.Union((parsed.GetValue(estimate) ?? []).SelectMany(names =>
            names.Contains('[') ? [names] : Listed(names)))],
        Priors = Priors(parsed, defaults.Priors.ToDictionary()),
        Covariates = covariates.Read(parsed) ?? defaults.Covariates,
        Climate = climate.Read(parsed) ?? defaults.Climate,
        Lags = Flags.Small(lags.Read(parsed)) ?? defaults.Lags,
        Observation = imported.Read(parsed) is { } text ? defaults.Observation.WithImported(text) : defaults.Observation,
        Transmission = (Transmission?)transmission.Read(parsed) ?? defaults.Transmission,
        Window = window.Read(parsed) ?? defaults.Window,
        Method = (FitMethod?)method.Read(parsed) ?? defaults.Method,
        MaxDraws = Flags.Small(maxDraws.Read(parsed)) ?? defaults.MaxDraws,
        Starts = Flags.Small(starts.Read(parsed)) ?? defaults.Starts,
        DerivativeFree = parsed.GetValue(derivativeFree) || defaults.DerivativeFree,
        Particles = Flags.Small(particles.Read(parsed)) ?? defaults.Particles,
        Seed = seed.Read(parsed) ?? defaults.Seed,
        Threads = Flags.Small(threads.Read(parsed)),
    };

    private static string[] Listed(string names) =>
        names.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private Dictionary<string, Prior> Priors(ParseResult parsed, Dictionary<string, Prior> known)
    {
        foreach (string text in parsed.GetValue(priors) ?? [])
        {
            if (text.Split(['=', '~'], StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var prior])
                throw new InputException($"--prior {text}: write NAME=PRIOR, as in --prior \"q=lognormal(0.2, 0.3)\".");
            known[name] = Prior.Parse(prior);
        }
        return known;
    }
}
