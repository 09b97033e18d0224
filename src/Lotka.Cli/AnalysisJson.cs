using System.Text.Json.Nodes;
using Lotka.Analysis;
using static Lotka.JsonText;

namespace Lotka.Cli;

/// <summary>What <c>analyze --json</c> prints.</summary>
internal static class AnalysisJson
{
    public static JsonObject Of(AnalysisResult result)
    {
        var analysis = result.Analysis;
        JsonObject? Sizes(double[]? sizes) => sizes is null ? null : Named(result.Model.States.Select(state => state.Name).Zip(sizes));
        return new JsonObject
        {
            ["model"] = result.Model.Name,
            ["r0"] = Number(analysis.R0),
            ["r0_spectral"] = Number(analysis.SpectralR0()),
            ["lambda"] = Number(analysis.GrowthRate),
            ["lowest_lambda"] = Number(analysis.LowestGrowthRate),
            ["generation_time"] = Number(analysis.GenerationTime),
            ["groups"] = Keyed(result.Groups, group => group.Name, Of),
            ["infection_free"] = Sizes(analysis.InfectionFree),
            ["endemic"] = Sizes(analysis.Endemic),
            ["outputs"] = Named(result.Outputs),
            ["stability"] = new JsonObject
            {
                ["infection_free"] = Of(result.InfectionFreeStability),
                ["endemic"] = Of(result.EndemicStability),
            },
            ["extinction"] = Of(result.Extinction),
            ["elasticities"] = Named(result.Elasticities),
            ["kernel"] = result.Kernel is null ? null : new JsonArray([.. result.Kernel.Select(value => Number(value))]),
            ["critical"] = Keyed(result.Critical, critical => critical.Name, critical => Number(critical.Value)),
            ["sweep"] = result.Sweep is { } sweep ? Array(sweep.Points.Select(point => Of(sweep, point))) : null,
            ["sobol"] = Of(result.Sobol),
            ["notes"] = Array(result.Notes),
            ["warnings"] = Array(result.Warnings),
        };
    }

    private static JsonObject Keyed<T>(IEnumerable<T> items, Func<T, string> key, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item), value(item))));

    private static JsonObject Named(IEnumerable<(string Name, double Value)> values) =>
        Keyed(values, pair => pair.Name, pair => Number(pair.Value));

    private static JsonObject Of(GroupR0 group) => new()
    {
        ["r0"] = Number(group.Alone),
        ["r0_if_protected"] = Number(group.Protected),
        ["kind"] = group.Kind.ToString().ToLowerInvariant(),
    };

    private static JsonObject? Of(Stability? stability) => stability is null ? null : new()
    {
        ["verdict"] = stability.Verdict,
        ["eigenvalue"] = Named([("real", stability.Leading.Real), ("imaginary", stability.Leading.Imaginary)]),
        ["wave_period"] = Number(stability.Period),
        ["wave_growth"] = Number(stability.Wave?.Real),
    };

    private static JsonObject? Of(Extinction? extinction) => extinction is null ? null : new()
    {
        ["probability"] = Number(extinction.Probability),
        ["start"] = extinction.Start,
        ["from"] = Named(extinction.From.Select(pair => (pair.Key, pair.Value))),
    };

    private static JsonObject Of(Sweep sweep, SweepPoint point) => new()
    {
        ["values"] = Named(sweep.Axes.Select(axis => axis.Name).Zip(point.Values)),
        ["r0"] = Number(point.R0),
        ["lambda"] = Number(point.GrowthRate),
        ["outputs"] = point.Settled is null ? null : Named(point.Settled.Select(pair => (pair.Key, pair.Value))),
    };

    private static JsonObject? Of(SobolIndices? sobol) => sobol is null ? null : new()
    {
        ["samples"] = sobol.Samples,
        ["indices"] = Keyed(sobol.Indices, index => index.Name, index => Named(
        [
            ("first", index.First.Value), ("first_error", index.First.Error),
            ("total", index.Total.Value), ("total_error", index.Total.Error),
        ])),
    };
}
