using Lotka.Inference;
using Lotka.Optimization;

namespace Lotka.Checking;

/// <summary>A value, and how far the log likelihood there lies below its maximum.</summary>
internal sealed record ProfileFall(double Value, double Fall);

/// <summary>A profile likelihood's 95% interval. An end is null where the counts rule out nothing on that side.</summary>
/// <param name="Name">As the user gave it.</param>
/// <param name="Label">What it stands for, such as "annual R0 of 2021/22".</param>
internal sealed record Profile(string Name, string Label)
{
    /// <summary>Null when the likelihood has no peak.</summary>
    public double? Estimate { get; init; }

    public double? Lower { get; init; }

    public double? Upper { get; init; }

    /// <summary>Why it is not identified, or what else a reader must know; null when there is nothing to add.</summary>
    public string? Reason { get; init; }

    /// <summary>The fall of the log likelihood at the interval's ends.</summary>
    public double? CutOff { get; init; }

    /// <summary>In rising order of value.</summary>
    public IReadOnlyList<ProfileFall> Curve { get; init; } = [];

    public bool Identified => Lower is not null && Upper is not null;

    public string Verdict => Identified ? "identified" : (Lower ?? Upper) is null ? "not identified" : "not identified: one-sided";

    public static Profile Of(ProfileSubject subject, ProfilePoint top, ProfileWalk down, ProfileWalk up, double cutOff)
    {
        double? Value(double? coordinate) => coordinate is { } x ? subject.Value(x) : null;
        bool Falls(ProfileWalk side) => top.Height - side.Points[^1].Height > MarginalObjective.SameHeight;
        bool HasGap(ProfileWalk side) => side.Points.SkipWhile(point => top.Height - point.Height <= cutOff)
            .Any(point => top.Height - point.Height < cutOff - MarginalObjective.SameHeight);
        string Reached(ProfileWalk side) =>
            Wording.Number(Value(side.Points[^1].Value), 2) + (side.Blocked ? " (the profile could not be followed farther)" : "");
        string? lack = (down.End, up.End) switch
        {
            (null, null) => $"the counts rule out no value that was tried, from {Reached(down)} to {Reached(up)}.",
            (null, _) => $"the counts put it below {Wording.Number(Value(up.End))}, but rule out no lower value, down to {Reached(down)}.",
            (_, null) => $"the counts put it above {Wording.Number(Value(down.End))}, but rule out no higher value, up to {Reached(up)}.",
            _ => null,
        };
        return new(subject.Name, subject.Label)
        {
            Estimate = (down.End ?? up.End) is not null && Falls(down) && Falls(up) ? Value(top.Value) : null,
            Lower = Value(down.End),
            Upper = Value(up.End),
            Reason = lack is not null ? $"{(subject is { Axis: null, Problem.Seasonal: true } ? "The " : "")}{subject.Label} is not "
                + $"identified: {lack}"
                : HasGap(down) || HasGap(up) ? $"The likelihood has more than one peak in {subject.Label}. "
                    + "The interval spans them, and the values between."
                : null,
            CutOff = cutOff,
            Curve = [.. down.Points.Concat(up.Points).Append(top).DistinctBy(point => point.Value).OrderBy(point => point.Value)
                .Select(point => new ProfileFall(subject.Value(point.Value), Math.Max(0, top.Height - point.Height)))],
        };
    }
}
