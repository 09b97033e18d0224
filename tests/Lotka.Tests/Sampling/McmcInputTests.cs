using Lotka.Sampling;

namespace Lotka.Tests.Sampling;

public class McmcInputTests
{
    private static readonly Target Bell = new(2, x => -x[0] * x[0] - x[1] * x[1]);

    [Fact]
    public void Bad_input_gets_a_message()
    {
        static void Refused(string message, ILogDensity density, double[] start, McmcSettings? settings = null) =>
            Assert.Contains(message, Assert.Throws<InputException>(() => Mcmc.Run(density, start, settings)).Message);
        Refused("The start has 1 number, and the density takes 2", Bell, [0]);
        Refused("Give finite numbers", Bell, [0, double.NaN]);
        Refused("Dimension is 0", new Target(0, _ => 0), []);
        Refused("not a finite number at the start", new Target(1, x => Math.Log(x[0])), [-1]);
        Refused("does not fall off along coordinate 1", new Target(2, x => -x[0] * x[0]), [0, 0]);
        Refused("MaxDraws = 10", Bell, [0, 0], new() { MaxDraws = 10 });
        Refused("Threads = 0", Bell, [0, 0], new() { Threads = 0 });
        Refused("Reach = 1", Bell, [0, 0], new() { Reach = 1 });
    }

    [Fact]
    public void A_densitys_own_exception_reaches_the_caller()
    {
        int calls = 0;
        var failing = new Target(1,
            x => Interlocked.Increment(ref calls) < 1000 ? -x[0] * x[0] : throw new DivideByZeroException());
        Assert.Throws<DivideByZeroException>(() => Mcmc.Run(failing, [0], new McmcSettings { Threads = 2 }));
    }

    [Fact]
    public void Sampling_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            Mcmc.Run(Bell, [0, 0], cancellation: new CancellationToken(canceled: true)));

    [Fact]
    public void The_default_gradient_is_right_also_at_an_edge()
    {
        ILogDensity density =
            new Target(2, x => x[0] >= 0 ? Math.Sin(x[0]) + 3 * Math.Log(x[1]) : double.NegativeInfinity);
        double[] gradient = new double[2];
        density.Gradient([0, 2e6], gradient);
        Near.Relative(1, gradient[0], 1e-6);
        Near.Relative(1.5e-6, gradient[1], 1e-6);
    }
}
