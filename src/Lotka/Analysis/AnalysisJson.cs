using System.Text.Json.Serialization;
using Named = System.Collections.Generic.IReadOnlyDictionary<string, double>;

namespace Lotka.Analysis;

internal sealed record AnalysisJson(
    string Model, double? R0, double? R0Spectral, double? Lambda, double? LowestLambda, double? GenerationTime,
    Dictionary<string, AnalysisJson.Group> Groups, Named? InfectionFree, Named? Endemic, Named Outputs,
    AnalysisJson.Stabilities Stability, Extinction? Extinction, Named Elasticities, double[]? Kernel,
    Dictionary<string, double?> Critical, IEnumerable<AnalysisJson.Point>? Sweep, AnalysisJson.Sensitivity? Sobol,
    string[] Notes, string[] Warnings)
{
    public static string Of(AnalysisResult result)
    {
        var (analysis, names) = (result.Analysis, result.Model.States.Select(state => state.Name));
        Named? Sizes(double[]? sizes) => sizes is null ? null : names.Zip(sizes).ToDictionary();
        var json = new AnalysisJson(
            result.Model.Name, analysis.R0, analysis.SpectralR0(), analysis.GrowthRate, analysis.LowestGrowthRate,
            analysis.GenerationTime,
            result.Groups.ToDictionary(one => one.Name, one =>
                new Group(one.Alone, one.Protected, Wording.Word(one.Kind))),
            Sizes(analysis.InfectionFree), Sizes(analysis.Endemic), result.Outputs.ToDictionary(),
            new(Of(result.InfectionFreeStability), Of(result.EndemicStability)),
            result.Extinction, result.Elasticities.ToDictionary(), result.Kernel,
            result.Critical.ToDictionary(critical => critical.Name, critical => critical.Value),
            Of(result.Sweep), Of(result.Sobol), result.Notes, result.Warnings);
        return JsonText.Of(json, AnalysisJsonContext.Default);
    }

    private static Equilibrium? Of(Stability? state) => state is null
        ? null
        : new(state.Verdict, new(state.Leading.Real, state.Leading.Imaginary), state.Period, state.Wave?.Real);

    private static IEnumerable<Point>? Of(Sweep? sweep) => sweep?.Points.Select(point => new Point(
        sweep.Axes.Select(axis => axis.Name).Zip(point.Values).ToDictionary(),
        point.R0, point.GrowthRate, point.Settled));

    private static Sensitivity? Of(SobolIndices? sobol) => sobol is null
        ? null
        : new(sobol.Samples, sobol.Indices.ToDictionary(index => index.Name, index =>
            new Shares(index.First.Value, index.First.Error, index.Total.Value, index.Total.Error)));

    internal sealed record Group(double R0, double R0IfProtected, string Kind);

    internal sealed record Stabilities(Equilibrium? InfectionFree, Equilibrium? Endemic);

    internal sealed record Equilibrium(string Verdict, Eigenvalue Eigenvalue, double? WavePeriod, double? WaveGrowth);

    internal sealed record Eigenvalue(double Real, double Imaginary);

    internal sealed record Point(Named Values, double? R0, double? Lambda, Named? Outputs);

    internal sealed record Sensitivity(int Samples, Dictionary<string, Shares> Indices);

    internal sealed record Shares(double First, double FirstError, double Total, double TotalError);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(AnalysisJson))]
internal sealed partial class AnalysisJsonContext : JsonSerializerContext;
