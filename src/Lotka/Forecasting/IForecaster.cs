namespace Lotka.Forecasting;

/// <summary>
/// A forecasting method, fitted to what was known at one origin. Where it can say nothing, it throws an
/// <see cref="InputException"/> with the reason.
/// </summary>
internal interface IForecaster
{
    /// <summary>
    /// The method at a later origin, with as much of its work kept as can be. Null when it must start afresh.
    /// </summary>
    IForecaster? MovedTo(History later);

    /// <summary>Each of the next periods.</summary>
    Predictive[] Predict();
}
