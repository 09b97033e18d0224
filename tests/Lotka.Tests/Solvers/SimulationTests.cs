using Lotka.Solvers;
using MathNet.Numerics;

namespace Lotka.Tests.Solvers;

public class SimulationTests
{
    [Fact]
    public void An_SI_epidemic_is_logistic()
    {
        var simulation = Solve("S = 1, I\nS -> I : 0.3 * S * I [infection, reported]", 1 - 1e-9, 1e-9);
        static double Infected(double day) => 1 / (1 + (1e9 - 1) * Math.Exp(-0.3 * day));
        for (double day = 20; day <= 80; day += 20)
        {
            Near.Relative(Infected(day) - Infected(day - 20), simulation.AdvanceTo(day), 1e-8);
            Near.Relative(Infected(day), simulation.State[1], 1e-8);
        }
    }

    [Fact]
    public void Values_between_steps_are_exact_too_and_do_not_change_the_steps()
    {
        Course often = Solve("X\nX -> : 0.1 each", 1), once = Solve("X\nX -> : 0.1 each", 1);
        for (int tick = 0; tick <= 5000; tick++)
            Near.Relative(Math.Exp(-0.001 * tick), At(often, tick / 100.0), 1e-8);
        Assert.Equal(At(once, 50), often.State[0]);
        Assert.False(((ContinuousCourse)often).WasStiff);
    }

    [Fact]
    public void Robertsons_stiff_reactions_reach_their_known_state()
    {
        var simulation = Solve("A, B, C\nA -> B : 0.04 * A\nB -> A : 1e4 * B * C\nB -> C : 3e7 * B * B", 1, 0, 0);
        simulation.AdvanceTo(40);
        Assert.True(((ContinuousCourse)simulation).WasStiff);
        Assert.All([0.7158270687, 9.185534765e-6, 0.2841637457],
            (size, i) => Near.Relative(size, simulation.State[i], 1e-7));
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e9)]
    public void A_fast_compartment_follows_a_slow_forcing(double k)
    {
        var simulation = Solve($"X\n-> X : {k} * (2 + sin(t))\nX -> : {k} each", 0);
        for (double day = 2.5; day <= 20; day += 2.5)
            Near.Relative(2 + k * (k * Math.Sin(day) - Math.Cos(day)) / (k * k + 1), At(simulation, day), 1e-7);
        Assert.True(((ContinuousCourse)simulation).WasStiff);
    }

    [Theory]
    [InlineData("if(t < 300, 0, if(t < 300.001, 1000, 0))", 1)]
    [InlineData("if(abs(t - 300) < 0.0005, 1000, 0)", 1)]
    [InlineData("exp(-((t - 300) / 0.01) ^ 2) / (0.01 * sqrt(pi))", 1)]
    [InlineData("if(cos(2 * pi * (t - 50) / 100) > cos(pi / 10000), 100, 0)", 10)]
    [InlineData("min(t + 1, 1 + t / 2 + t / 2) / 1000", 501)]
    public void No_pulse_is_stepped_over(string rate, double total) =>
        Near.Relative(total, At(Solve($"X\n-> X : {rate}", 0), 1000), 1e-7);

    // X' = X(t − 1) from X = 1 with an empty past is a sum of one more power each day.
    [Theory]
    [InlineData("")]
    [InlineData("\n-> F : 1e7 * X\nF -> : 1e7 each")]
    public void A_delay_equation_matches_the_method_of_steps(string stiffPart)
    {
        var simulation = Solve($"X, W, F\n-> W : X\nW -> X : after 1\nF -> W : 0{stiffPart}", 1, 0, 0);
        for (double day = 0.75; day < 9; day += 0.75)
        {
            double exact = Enumerable.Range(0, (int)day + 1)
                .Sum(k => Math.Pow(day - k, k) / SpecialFunctions.Factorial(k));
            Near.Relative(exact, At(simulation, day), 1e-7);
        }
    }

    [Theory]
    [InlineData("", 0.4, 1)]
    [InlineData("at 2: W *= 0.5", 0.3, 0.6)]
    [InlineData("at 2: W *= 2", 0.6, 1.8)]
    [InlineData("at 2: W += 1", 0.6, 2)]
    [InlineData("at 2: W = 0", 0.2, 0.2)]
    public void Those_who_wait_at_the_start_or_after_an_event_leave_evenly(string change,
        double byDay4, double inTheEnd)
    {
        var simulation = Solve($"X, W\nW -> X : after 10\n{change}", 0, 1);
        Near.Relative(byDay4, At(simulation, 4), 1e-9);
        Near.Relative(inTheEnd, At(simulation, 30), 1e-9);
        Assert.InRange(simulation.State[1], 0, 1e-9);
    }

    [Fact]
    public void Two_delays_in_a_row_pass_a_pulse_on_less_their_deaths()
    {
        var simulation = Solve(
            "X, V, W\n-> V : if(t < 0.5, 2, 0)\nV -> W : after 3\nW -> X : after 4.3\nV, W -> : 0.1 each", 0, 0, 0);
        Assert.Equal(0, At(simulation, 7.3), 1e-12);
        Near.Relative(Math.Exp(-0.73) / 2, At(simulation, 7.55), 1e-8);
        Near.Relative(Math.Exp(-0.73), At(simulation, 100), 1e-8);
    }

    // Each case gives 0.1 a day for 5 days, so late growth λ solves 0.1·(1 − e^(−5λ)) = λ.
    [Fact]
    public void A_waning_delay_leaves_no_false_remnant()
    {
        var simulation = Solve("I\n-> I : 0.1 * I\nI -> : after 5", 1);
        double lambda = Math.Log(At(simulation, 200) / At(simulation, 210)) / -10;
        Assert.InRange(simulation.State[0], 1e-30, 1e-20);
        Near.Relative(lambda, 0.1 * (1 - Math.Exp(-5 * lambda)), 1e-5);
    }

    [Fact]
    public void An_event_uses_the_state_just_before_and_shows_on_its_day()
    {
        var simulation = Solve("X, Y\nX -> Y : 0.1 each\nat 7: X += 1\nat 5: X, Y = (X + Y) / 4", 1, 0);
        Near.Relative(0.25, At(simulation, 5), 1e-9);
        Near.Relative(0.25, simulation.State[1], 1e-9);
        Near.Relative((0.25 * Math.Exp(-0.2) + 1) * Math.Exp(-0.3), At(simulation, 10), 1e-8);
    }

    [Fact]
    public void Discrete_steps_see_the_time_and_events() =>
        Assert.Equal((0 + 1 + 2) * 10 + 3 + 4, At(Solve("X\ntime discrete\n-> X : t\nat 3: X *= 10", 0), 5));

    [Theory]
    [InlineData("-> X : X * X", "cannot be solved past day 1")]
    [InlineData("X -> : sqrt(2 - t) * X", "cannot be solved past day 2")]
    [InlineData("at 2: X += -3", "this event makes X -2")]
    [InlineData("at -1: X = 3", "cannot be on day -1")]
    [InlineData("time discrete\nX -> : 1.5 each", "may take at most what it holds")]
    [InlineData("X -> : 3", "X of m falls below zero")]
    public void A_solution_that_makes_no_sense_is_refused(string flow, string message) =>
        Assert.Contains(message,
            Assert.Throws<InputException>(() => Solve($"X\n-> X : 0\n{flow}", 1).AdvanceTo(5)).Message);

    private static Course Solve(string body, params double[] start) =>
        Course.Of(Examples.Parse($"model m\npopulation p: {body}"), start);

    private static double At(Course simulation, double day)
    {
        simulation.AdvanceTo(day);
        return simulation.State[0];
    }
}
