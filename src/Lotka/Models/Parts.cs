namespace Lotka.Models;

/// <summary>A positive quantity whose logarithm is normal.</summary>
/// <param name="Spread">The standard deviation of the logarithm.</param>
internal sealed record LogNormalPrior(double Median, double Spread);

/// <summary>The values that a parameter plausibly takes. It is an assumption, not a limit.</summary>
internal sealed record PlausibleRange(double Low, double High)
{
    /// <summary>The lognormal whose central 95% it is.</summary>
    public LogNormalPrior AsPrior => new(Math.Sqrt(Low * High), Math.Log(High / Low) / (2 * 1.96));
}

internal enum ParameterRole
{
    Fixed,

    /// <summary>A fit estimates it unless it is set.</summary>
    Estimated,

    /// <summary>The number of people.</summary>
    Population,

    /// <summary>It carries a fit's transmission curve.</summary>
    Transmission,

    /// <summary>It is the end of an index, such as the number of patches. Setting it builds the model anew.</summary>
    Size,

    /// <summary>
    /// A fit takes its value in each period from the column of its name; elsewhere it is a plain parameter.
    /// </summary>
    Covariate,
}

internal sealed record Parameter(string Name, double Value, Place Place)
{
    /// <summary>The name without any subscript: <c>e</c> for <c>e[1,2]</c>. Setting it sets every member.</summary>
    public string Family => Name.Split('[')[0];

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

/// <summary>Compartments whose members can move between them.</summary>
/// <param name="Scale">
/// The individuals that one unit of a compartment stands for, as when sizes are shares; null for one.
/// </param>
internal sealed record Population(string Name, Expression? Scale, Place Place);

/// <summary>A sudden change on a day: each compartment gets a new size, computed from the state just before.</summary>
internal sealed record TimedEvent(Expression Day, IReadOnlyList<Definition> Changes, Place Place);

/// <summary>A name with a formula: a <c>let</c>, a population's total, or a compartment's new size.</summary>
internal sealed record Definition(string Name, Expression Value, Place Place);

/// <summary>
/// Units a day, or in discrete time a step, moving between compartments. A birth has no <paramref name="From"/>,
/// a death no <paramref name="To"/>.
/// </summary>
internal sealed record Flow(Reference? From, Reference? To, Expression Rate, Place Place)
{
    /// <summary>Whether these are new infections of hosts.</summary>
    public bool IsInfection { get; init; }

    /// <summary>Whether these are the cases that surveillance counts.</summary>
    public bool IsReported { get; init; }

    /// <summary>
    /// Whether the model means this flow to change its population's size, as a death from the disease does.
    /// </summary>
    public bool IsDeath { get; init; }

    /// <summary>The strain or host group of an infection flow; by default its target's name.</summary>
    public string? Group { get; init; }

    /// <summary>
    /// Whether <see cref="Rate"/> is instead a number of days, after which all who are still in the source move on.
    /// </summary>
    public bool IsDelay { get; init; }
}
