using Lotka.Fitting;

namespace Lotka.Results;

/// <summary>A season's annual R0 against that of the seasons just before it.</summary>
/// <param name="Ratio">Its R0 over their geometric mean, draw by draw, so that errors which they share cancel.</param>
internal sealed record Trend(IReadOnlyList<SeasonResult> Earlier, Estimate Ratio)
{
    private const int MostEarlier = 5;

    /// <summary>Null when there is no earlier season to compare with.</summary>
    /// <param name="seasons">
    /// Seasons with an annual R0 and enough cases, in order. The last is set against the others.
    /// </param>
    public static Trend? Of(PosteriorDraws draws, IReadOnlyList<SeasonResult> seasons)
    {
        SeasonResult[] compared = [.. seasons.TakeLast(MostEarlier + 1)];
        if (compared.Length < 2)
            return null;

        var annual = Array.ConvertAll(compared, season => draws[GeneratedQuantities.NameOf("r0_annual", season.Name)]);
        double[] ratios =
            [.. annual[^1].Select((r0, draw) => r0 / Math.Exp(annual[..^1].Average(season => Math.Log(season[draw]))))];
        return SeasonFigures.Summary(ratios) is { } ratio ? new(compared[..^1], ratio) : null;
    }
}
