namespace Lotka.Models;

/// <summary>A positive quantity whose logarithm is normal.</summary>
/// <param name="Spread">The standard deviation of the logarithm.</param>
internal sealed record LogNormalPrior(double Median, double Spread);

/// <summary>The values that a parameter plausibly takes. It is an assumption, not a limit.</summary>
internal sealed record PlausibleRange(double Low, double High);

internal enum ParameterRole
{
    Fixed,

    /// <summary>A fit estimates it unless it is set.</summary>
    Estimated,

    /// <summary>The number of people.</summary>
    Population,

    /// <summary>It carries a fit's transmission curve.</summary>
    Transmission,
}

internal sealed record Parameter(string Name, double Value, Place Place)
{
    public string Description { get; init; } = "";

    public PlausibleRange? Range { get; init; }

    public LogNormalPrior? Prior { get; init; }

    public ParameterRole Role { get; init; }

    /// <summary>Whether the user chose the value, so that nothing may estimate or draw it.</summary>
    public bool IsSet { get; init; }
}

/// <summary>A compartment.</summary>
/// <param name="InfectionFree">Its size when there is no infection; null when it is then empty.</param>
internal sealed record State(string Name, string Population, Expression? InfectionFree, Place Place);

/// <summary>A named formula: a <c>let</c>, a population's total, or a <c>start</c> line.</summary>
internal sealed record Definition(string Name, Expression Value, Place Place);

/// <summary>Individuals a day moving between compartments. A birth has no <paramref name="From"/>, a death no <paramref name="To"/>.</summary>
internal sealed record Flow(Reference? From, Reference? To, Expression Rate, Place Place)
{
    /// <summary>Whether these are new infections of hosts.</summary>
    public bool IsInfection { get; init; }

    /// <summary>Whether these are the cases that surveillance counts.</summary>
    public bool IsReported { get; init; }
}
