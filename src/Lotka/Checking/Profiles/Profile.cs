using Lotka.Inference;
using Lotka.Optimization;

namespace Lotka.Checking;

/// <summary>A profile likelihood, with its 95% interval.</summary>
public sealed record Profile
{
    internal Profile(ProfileSubject subject, string? reason) =>
        (Name, Label, Reason) = (subject.Name, subject.Label, reason);

    /// <summary>As it was asked for.</summary>
    public string Name { get; }

    /// <summary>What it stands for, such as "annual R0 of 2021/22".</summary>
    public string Label { get; }

    /// <summary>The maximum; null when the likelihood has no peak.</summary>
    public double? Estimate { get; internal init; }

    /// <summary>Null when the counts rule out no lower value.</summary>
    public double? Lower { get; internal init; }

    /// <summary>Null when the counts rule out no higher value.</summary>
    public double? Upper { get; internal init; }

    /// <summary>Why it is not identified, or what else a reader must know; null when there is nothing to add.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The fall of the log likelihood at the interval's ends.</summary>
    public double? CutOff { get; internal init; }

    /// <summary>Rising values, and how far the log likelihood at each lies below its maximum.</summary>
    public IReadOnlyList<(double Value, double Fall)> Curve { get; internal init; } = [];

    /// <summary>Whether the interval has both its ends.</summary>
    public bool Identified => Lower is not null && Upper is not null;

    internal string Verdict =>
        Identified ? "identified" : (Lower ?? Upper) is null ? "not identified" : "not identified: one-sided";

    internal static Profile Of(
        ProfileSubject subject, ProfilePoint top, ProfileWalk down, ProfileWalk up, double cutOff)
    {
        double? Value(double? coordinate) => coordinate is { } x ? subject.Value(x) : null;
        bool Falls(ProfileWalk side) => top.Height - side.Points[^1].Height > MarginalObjective.SameHeight;
        bool HasGap(ProfileWalk side) => side.Points.SkipWhile(point => top.Height - point.Height <= cutOff)
            .Any(point => top.Height - point.Height < cutOff - MarginalObjective.SameHeight);
        string Reached(ProfileWalk side) =>
            Wording.Number(Value(side.Points[^1].Value), 2)
            + (side.Blocked ? " (the profile could not be followed farther)" : "");
        string? lack = (down.End, up.End) switch
        {
            (null, null) => $"the counts rule out no value that was tried, from {Reached(down)} to {Reached(up)}.",
            (null, _) => $"the counts put it below {Wording.Number(Value(up.End))}, but rule out no lower value, "
                + $"down to {Reached(down)}.",
            (_, null) => $"the counts put it above {Wording.Number(Value(down.End))}, but rule out no higher value, "
                + $"up to {Reached(up)}.",
            _ => null,
        };
        string article = subject is { Axis: null, Problem.Seasonal: true } ? "The " : "";
        string? reason = lack is not null ? $"{article}{subject.Label} is not identified: {lack}"
            : HasGap(down) || HasGap(up) ? $"The likelihood has more than one peak in {subject.Label}. "
                + "The interval spans them, and the values between."
            : null;
        return new(subject, reason)
        {
            Estimate = (down.End ?? up.End) is not null && Falls(down) && Falls(up) ? Value(top.Value) : null,
            Lower = Value(down.End),
            Upper = Value(up.End),
            CutOff = cutOff,
            Curve = [.. down.Points.Concat(up.Points)
                .Append(top).DistinctBy(point => point.Value).OrderBy(point => point.Value)
                .Select(point => (subject.Value(point.Value), Math.Max(0, top.Height - point.Height)))],
        };
    }

    /// <summary>The estimate with its interval, and why it is not identified if it is not.</summary>
    public override string ToString() =>
        $"{Label}: {Wording.Number(Estimate)} ({Wording.Number(Lower)} to {Wording.Number(Upper)}). {Reason}".TrimEnd();
}
