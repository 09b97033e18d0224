using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;

namespace Lotka.Results;

/// <summary>A season's annual R0 against that of the seasons just before it.</summary>
/// <param name="Ratio">Its R0 over their geometric mean, draw by draw, so that errors which they share cancel.</param>
internal sealed record Trend(IReadOnlyList<SeasonResult> Earlier, Estimate Ratio)
{
    private const int MostEarlier = 5;

    /// <summary>Null when there is no earlier season to compare with.</summary>
    /// <param name="seasons">Seasons with an annual R0 and enough cases, in order. The last is set against the others.</param>
    public static Trend? Of(ReportDraws fit, IReadOnlyList<SeasonResult> all, IReadOnlyList<SeasonResult> seasons, Workers workers)
    {
        SeasonResult[] compared = [.. seasons.TakeLast(MostEarlier + 1)];
        if (compared.Length < 2)
            return null;

        // The years before them go as one span, which starts too early to be whole and so costs no annual R0.
        var (start, first) = (fit.Problem.Series.Span.Start, compared[0].Span.Start);
        List<Period> spans = first > start ? [new Period(start.AddDays(-1), first.AddDays(-1))] : [];
        spans.AddRange(all.Select(season => season.Span).Where(span => span.Start >= first && span.End <= compared[^1].Span.End));
        var figures = SeasonFigures.ByDraw(fit.Problem, fit.Grid, spans, fit.Draws, workers);
        double[][] annual = Array.ConvertAll(compared, season => figures[spans.IndexOf(season.Span)].Annual!);
        double[] ratios = [.. annual[^1].Select((r0, draw) => r0 / Math.Exp(annual[..^1].Average(season => Math.Log(season[draw]))))];
        return SeasonFigures.Summary(ratios) is { } ratio ? new(compared[..^1], ratio) : null;
    }
}
