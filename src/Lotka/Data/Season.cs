namespace Lotka.Data;

/// <summary>A transmission year. A period belongs to the season in which it starts.</summary>
/// <param name="Name">Like "2017/18", or "2017" when seasons start in January.</param>
/// <param name="Span">From the 1st of the starting month to the day before the next season.</param>
internal sealed record Season(string Name, Period Span);
