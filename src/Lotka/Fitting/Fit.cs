using System.Runtime.CompilerServices;
using Lotka.Data;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Fitting;

/// <summary>Fits a transmission model to a case series.</summary>
public static class Fit
{
    /// <summary>
    /// Fits the series. A fit that does not converge still returns, and says so in <see cref="FitResult.Diagnostics"/>.
    /// </summary>
    /// <exception cref="InputException">The series or the settings cannot give a fit.</exception>
    /// <exception cref="OperationCanceledException">The fit was cancelled.</exception>
    [OverloadResolutionPriority(1)]
    public static FitResult Run(CaseSeries cases, FitSettings? settings = null,
        CancellationToken cancellation = default) =>
        Run(cases, settings, new RunContext { Cancellation = cancellation });

    /// <summary>Fits the series, and reports its progress.</summary>
    /// <inheritdoc cref="Run(CaseSeries, FitSettings?, CancellationToken)" path="/exception"/>
    public static FitResult Run(CaseSeries cases, FitSettings? settings, RunContext? context)
    {
        ArgumentNullException.ThrowIfNull(cases);
        return FitRun.Execute(new FitPlan(cases, settings ?? new FitSettings()), context);
    }
}
