using Lotka.Data;

namespace Lotka.Reports.Charts;

/// <summary>What a chart asks of an axis. The layers decide whether it holds numbers, dates or names.</summary>
internal sealed record Axis(string Title = "")
{
    public bool IsLog { get; init; }

    public bool HasZero { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>The numbers or dates that a page shows at first. A picture cannot be zoomed, so it shows all.</summary>
    public (object From, object To)? Window { get; init; }

    /// <summary>The order of the names, where it is not that of the layers.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>The ticks, where round ones would not do.</summary>
    public double[]? Ticks { get; init; }

    /// <summary>How many labels a small chart has room for.</summary>
    public int? MostTicks { get; init; }

    /// <summary>What follows each label.</summary>
    public string? Unit { get; init; }

    /// <summary>Whether large numbers are written as 20k and 3M.</summary>
    public bool IsAbbreviated { get; init; }

    /// <summary>Whether a date stands for its whole month.</summary>
    public bool IsMonthly { get; init; }

    public static implicit operator Axis(string title) => new(title);

    public static Axis FromZero(string title = "") => new(title) { HasZero = true };

    /// <summary>Exactly this span, so that charts line up.</summary>
    public static Axis Over(Period span) => new() { Window = (span.Start, span.Next) };
}
