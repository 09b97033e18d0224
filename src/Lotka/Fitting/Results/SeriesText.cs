using Lotka.Data;

namespace Lotka.Fitting;

internal static class SeriesText
{
    /// <summary>Such as "61,364 cases in 216 months, 1997-01-01 to 2014-12-31".</summary>
    public static string Extent(CaseSeries series) =>
        $"{Wording.Count(series.Total, "case")} in {Wording.Count(series.Observed, series.Kind.ToString().ToLowerInvariant())}, "
        + $"{Wording.Date(series.Span.Start)} to {Wording.Date(series.Span.End)}";
}
