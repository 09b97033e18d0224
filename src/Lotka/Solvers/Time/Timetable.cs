using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Solvers;

/// <summary>A model's timed events, ready to apply.</summary>
internal static class Timetable
{
    /// <summary>In order of day. Events of one day keep the order in which they are written.</summary>
    public static Entry[] Of(Model model)
    {
        if (model.Events.Count == 0)
            return [];
        var formulas = new ModelGraph(new Graph(), model);
        Node[] state = formulas.Graph.Inputs(Dependence.State, model.States.Count);
        Node[] days = formulas.Evaluate(model.Events.Select(timed => timed.Day), state);
        return [.. model.Events.Zip(days, Prepare).OrderBy(entry => entry.Day)];

        Entry Prepare(TimedEvent timed, Node day)
        {
            if (!(day.Value >= 0) || (model.IsDiscrete && !double.IsInteger(day.Value)))
            {
                throw timed.Place.Error($"an event cannot be on day {Wording.Number(day.Value)}. "
                    + $"Give a fixed {(model.IsDiscrete ? "whole step" : "day")}, 0 or later.");
            }
            var sizes = formulas.At(day).Evaluate(timed.Changes.Select(change => change.Value), state);
            return new Entry(model, timed, day.Value, new Formula(state, sizes));
        }
    }

    internal sealed record Entry(Model Model, TimedEvent Event, double Day, Formula Sizes)
    {
        /// <summary>The new sizes, all computed from the state just before.</summary>
        public IEnumerable<(int Compartment, double Size, bool InProportion)> Changes(ReadOnlySpan<double> before) =>
            Event.Changes.Zip(Sizes.Evaluate(before), (change, size) => size >= 0 && double.IsFinite(size)
                ? (Model.IndexOfState(change.Name), size, IsScaling(change))
                : throw change.Place.Error($"on day {Wording.Number(Day)} this event makes {change.Name} "
                    + $"{Wording.Number(size)}. A size must be zero or more; to take at most what is there: "
                    + $"{change.Name} = max({change.Name} - 10, 0)"));

        private static bool IsScaling(Definition change) =>
            change.Value is Operation { Operator: Operator.Multiply } product
            && product.Operands.Any(factor => (factor as Reference)?.Name == change.Name);
    }
}
