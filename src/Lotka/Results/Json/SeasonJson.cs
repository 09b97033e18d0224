using System.Text.Json.Serialization;
using Lotka.Data;
using Lotka.Fitting;

namespace Lotka.Results;

internal sealed record WindowJson(DateOnly From, DateOnly To);

/// <summary>The fields of a season that need no fit.</summary>
internal class GrowthJson
{
    public GrowthJson()
    {
    }

    public GrowthJson(SeasonResult season)
    {
        (Season, Start, End, Complete, Cases) =
            (season.Name, season.Span.Start, season.Span.End, season.Complete, season.Cases);
        (Window, Flags) = (season.Window is { } window ? new(window.Start, window.End) : null, [.. season.Flags]);
        (Lambda, DoublingDays) = (season.Lambda, season.DoublingDays);
        (R0Growth, R0GrowthWithAssumptions) = (season.R0Growth, season.R0GrowthWithAssumptions);
    }

    [JsonRequired] public string Season { get; set; } = "";
    [JsonRequired] public DateOnly Start { get; set; }
    [JsonRequired] public DateOnly End { get; set; }
    [JsonRequired] public bool Complete { get; set; }
    [JsonRequired] public long Cases { get; set; }
    public WindowJson? Window { get; set; }
    public Estimate? Lambda { get; set; }
    public Estimate? DoublingDays { get; set; }
    public Estimate? R0Growth { get; set; }
    public Estimate? R0GrowthWithAssumptions { get; set; }
    [JsonRequired] public string[] Flags { get; set; } = [];
}

/// <summary>A season of a fit. Its own fields follow those of its growth.</summary>
internal sealed class SeasonJson : GrowthJson
{
    public SeasonJson()
    {
    }

    public SeasonJson(SeasonResult season)
        : base(season)
    {
        (Verdict, Incidence, REffective) = (Threshold.Word(season.Verdict), season.Incidence, season.REffective);
        (R0Annual, ChanceAboveOne) = (season.R0Annual, season.ChanceAboveOne);
        (R0Mean, R0Peak, LambdaPeak) = (season.R0Mean, season.R0Peak, season.LambdaPeak);
        (LambdaFitted, R0GrowthFitted, Doubt) = (season.LambdaFitted, season.R0GrowthFitted, season.Doubt);
    }

    [JsonPropertyOrder(1)] public string? Verdict { get; set => (field, HasVerdict) = (value, true); }
    [JsonPropertyOrder(1)] public double? Incidence { get; set; }
    [JsonPropertyOrder(1)] public Estimate? REffective { get; set; }
    [JsonPropertyOrder(1)] public Estimate? R0Annual { get; set; }
    [JsonPropertyOrder(1), JsonPropertyName("chance_above_1")] public double? ChanceAboveOne { get; set; }
    [JsonPropertyOrder(1)] public Estimate? R0Mean { get; set; }
    [JsonPropertyOrder(1)] public Estimate? R0Peak { get; set; }
    [JsonPropertyOrder(1)] public Estimate? LambdaPeak { get; set; }
    [JsonPropertyOrder(1)] public Estimate? LambdaFitted { get; set; }
    [JsonPropertyOrder(1)] public Estimate? R0GrowthFitted { get; set; }
    [JsonPropertyOrder(1)] public DoubtSources? Doubt { get; set; }

    /// <summary>Whether the field was there at all, even as null. Release 0.1.0 wrote none.</summary>
    [JsonIgnore] public bool HasVerdict { get; private set; }

    public SeasonResult Result() => new(Season, new Period(Start, End))
    {
        Complete = Complete,
        Cases = Cases,
        Window = Window is null ? null : new Period(Window.From, Window.To),
        Lambda = Lambda,
        R0Growth = R0Growth,
        R0GrowthWithAssumptions = R0GrowthWithAssumptions,
        R0Annual = R0Annual,
        REffective = REffective,
        ChanceAboveOne = ChanceAboveOne,
        R0Mean = R0Mean,
        R0Peak = R0Peak,
        LambdaPeak = LambdaPeak,
        LambdaFitted = LambdaFitted,
        R0GrowthFitted = R0GrowthFitted,
        Doubt = Doubt,
        Flags = Flags,
    };
}
