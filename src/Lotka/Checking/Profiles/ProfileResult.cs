using Lotka.Fitting;
using Lotka.Views;

namespace Lotka.Checking;

/// <summary>Some profile likelihoods of one fit.</summary>
[TypeFormatterSource]
public sealed class ProfileResult : IResult
{
    internal const string Method = "Intervals are 95%. No parameter has a prior: at each value all the other estimated "
        + "parameters are fitted again by maximum likelihood, with any knots integrated out. "
        + "A rate that merely has a range is held at its value, as is that of re-introduction, "
        + "so these intervals leave out their doubt.";

    internal ProfileResult(FitResult fit, IReadOnlyList<Profile> profiles) => (Fit, Profiles) = (fit, profiles);

    /// <summary>In the order that they were asked for.</summary>
    public IReadOnlyList<Profile> Profiles { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings => Fit.Settings.UsesParticles
        ? ["These are profiles of the deterministic model, not of the stochastic one that was fitted."]
        : [];

    IReadOnlyList<string> IResult.Notes => [];

    View IResult.View => View.Join([Table, .. Reasons.Append(Method).Select(text => View.Sentences(text))]);

    internal FitResult Fit { get; }

    internal IEnumerable<string> Reasons => Profiles.Select(profile => profile.Reason).OfType<string>();

    internal View Table => View.Table("", ["Profile of", ">Estimate", ">Lower", ">Upper", "Verdict"],
        Profiles.Select(one => new[] { one.Label, Cell(one.Estimate), Cell(one.Lower), Cell(one.Upper), one.Verdict }));

    /// <summary>The profile that was asked for by this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Profile this[string name] => Profiles.FirstOrDefault(profile => profile.Name == name)
        ?? throw new InputException(
            $"\"{name}\" was not profiled. {Wording.Suggest(name, Profiles.Select(profile => profile.Name))}");

    /// <inheritdoc/>
    public string ToJson()
    {
        var profiles = Profiles.ToDictionary(one => one.Name, one => new ProfileJson(
            one.Estimate, one.Lower, one.Upper, one.Identified, one.Label, one.Reason, one.CutOff,
            one.Curve.Select(point => new PointJson(point.Value, point.Fall))));
        return JsonText.Of(new Json(profiles, Warnings), CheckingJson.Default);
    }

    /// <summary>The intervals, and why any is missing.</summary>
    public override string ToString() => View.Of(this).ToString();

    private static string Cell(double? value) => value is null ? "-" : Wording.Number(value);

    internal sealed record Json(Dictionary<string, ProfileJson> Profiles, IEnumerable<string> Warnings);

    internal sealed record ProfileJson(double? Estimate, double? Lower, double? Upper, bool Identified, string Of,
        string? Reason, double? CutOff, IEnumerable<PointJson> Curve);

    internal sealed record PointJson(double Value, double Fall);
}
