namespace Lotka.Planning;

/// <summary>Whether a fit allows for luck in who is infected.</summary>
public enum FitDynamics
{
    /// <summary>Each infection, recovery and death is a matter of chance, and infection can die out.</summary>
    Chance,

    /// <summary>The model's equations hold exactly.</summary>
    Deterministic,
}

/// <summary>How well a fit takes the biological rates to be known.</summary>
public enum FitRates
{
    /// <summary>Each parameter with a range is estimated, the range being the central 95% of its prior.</summary>
    Uncertain,

    /// <summary>Each is held at its value, unless it is marked or asked to be estimated.</summary>
    Fixed,
}
