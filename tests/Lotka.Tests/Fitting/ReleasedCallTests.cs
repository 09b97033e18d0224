using Lotka.Data;
using Lotka.Fitting;
using Lotka.Learning;
using Lotka.Models;

namespace Lotka.Tests.Fitting;

/// <summary>Calls that compiled against 0.1.0, and that a new overload or namespace could break.</summary>
public class ReleasedCallTests
{
    private static readonly CaseSeries Cases = Examples.Recipe().Generate();

    [Fact]
    public void A_target_typed_token_is_still_a_token()
    {
        Assert.Throws<OperationCanceledException>(() => Fit.Run(Cases, null, new(canceled: true)));
        Assert.ThrowsAny<OperationCanceledException>(() => Forecast.Run(Cases, null, new(canceled: true)));
    }

    [Fact]
    public void Scenarios_is_still_the_class_within_the_namespace_Lotka() =>
        Assert.Throws<InputException>(() => Scenarios.Compare(Model.Load("ross"), "absent.toml"));
}
