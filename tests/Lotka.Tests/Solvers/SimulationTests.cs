using Lotka.Solvers;

namespace Lotka.Tests.Solvers;

public class SimulationTests
{
    [Fact]
    public void An_SI_epidemic_is_logistic()
    {
        var simulation = new Simulation(Examples.Parse("model si\npopulation p: S = 1, I\nS -> I : 0.3 * S * I [infection, reported]"), [1 - 1e-9, 1e-9]);
        static double Infected(double day) => 1 / (1 + (1e9 - 1) * Math.Exp(-0.3 * day));
        for (double day = 20; day <= 80; day += 20)
        {
            Near.Relative(Infected(day) - Infected(day - 20), simulation.AdvanceTo(day), 1e-8);
            Near.Relative(Infected(day), simulation.State[1], 1e-8);
        }
    }

    [Theory]
    [InlineData("-> X : X * X", "cannot be solved past day 1")]
    [InlineData("X -> : 1e9 * X\n-> X : 1", "cannot be solved past day")]
    [InlineData("X -> : 3", "X of m falls below zero")]
    public void A_solution_that_makes_no_sense_is_refused(string flow, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => new Simulation(Examples.Parse($"model m\npopulation p: X\n{flow}"), [1]).AdvanceTo(5)).Message);
}
