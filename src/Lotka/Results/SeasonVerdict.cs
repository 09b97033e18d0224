namespace Lotka.Results;

/// <summary>What the data say of an R0 against its threshold of 1.</summary>
public enum SeasonVerdict
{
    /// <summary>Its 95% interval lies above 1.</summary>
    Above,

    /// <summary>
    /// Its 95% interval lies below 1, and neither a missing population nor a high burden could hide a higher R0.
    /// </summary>
    Below,

    /// <summary>The data allow either side.</summary>
    Unsure,
}
