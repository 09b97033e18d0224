using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Data;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Models.Language;
using Lotka.Results;

namespace Lotka.Interventions;

/// <summary>
/// A bare model, as a fit of one draw whose transmission curve is level. It starts from its endemic state,
/// if it has one.
/// </summary>
internal sealed class ModelBaseCase : BaseCase
{
    // No name in a model's file can have a #.
    private const string Level = "level#";

    private readonly double[]? endemic;

    public ModelBaseCase(Model model)
        : base(model)
    {
        string? reason = model.IsDiscrete ? "it goes in steps, and interventions need continuous time. "
            + $"Compare runs of {Advice.Operation("simulate")} with {Advice.Setting("set")}."
            : model.Events.Count > 0 ? "it has an `at` event. Take that out, and write it as an intervention."
            : NextGeneration.Of(model).R0 == 0
                ? "infection cannot spread in it at these values. Check for a rate that is set to zero."
            : null;
        endemic = reason is null
            ? EndemicState.Of(model)
            : throw new InputException($"{model.Name} cannot have scenarios: {reason}");
    }

    public override double Tolerance => 1e-4;

    public override int SettlingDays => 4 * 365;

    public override FittedModel Until(DateOnly last, ScenarioFile file)
    {
        var origin = file.Calendar.Origin;
        var series = new CaseSeries(PeriodKind.Day, origin, new long?[new Period(origin, last).Days]);
        double[] start = endemic ?? Introduction.Of(Model);
        var model = (CarriesCurve(Model) ? Model : Model.Edited(AddLevel)).Edited(draft =>
        {
            draft.StartsBalanced = false;
            draft.Start.Clear();
            draft.Start.AddRange(Model.States.Zip(start,
                (state, size) => new Definition(state.Name, new Literal(size), state.Place)));
        });
        var held = Unknowns.Waves.ToDictionary(name => name,
            name => name == Unknowns.Level ? Math.Log(NextGeneration.Of(Model).R0) : 0);
        var grid = TimeGrid.Of(series, 1.0 / 3);
        return new(new Problem(model, series, Seasonal: true, [], held), grid, [new double[grid.Knots]], [], []);
    }

    public override IEnumerable<string> Notes(ScenarioFile file)
    {
        yield return endemic is null
            ? $"{Model.Name} has no endemic state at these values, so it starts as {Advice.Operation("simulate")} does."
            : Model.UsesTime ? $"{Model.Name} starts from the endemic state of its rates on day 0. "
                + "To let it settle, put start = \"10 years\" at the top."
            : $"{Model.Name} starts from its endemic state.";
        if (!Model.HasReportedFlow)
            yield return $"{Model.Name} has no [reported] flow, so its cases are its new infections.";
    }

    private static bool CarriesCurve(Model model)
    {
        try
        {
            _ = new TransmissionScale(new ModelGraph(new Graph(), model));
            return InfectionFreeState.FormulasHold(model, [model.WithRole(ParameterRole.Transmission)!.Name]);
        }
        catch (InputException)
        {
            return false;
        }
    }

    // Any model can carry a level curve in a factor of its infections, once its infection-free state is the steady one.
    private void AddLevel(ModelDraft draft)
    {
        var place = Model.States[0].Place;
        if (Model.WithRole(ParameterRole.Transmission) is { } marked)
            draft.Parameters[marked.Name] = marked with { Role = ParameterRole.Fixed };
        draft.Parameters[Level] = new Parameter(Level, 1, place) { Role = ParameterRole.Transmission };
        foreach (var (index, flow) in Model.Flows.Index().Where(entry => entry.Item.IsInfection))
            draft.Flows[index] =
                flow with { Rate = new Operation(Operator.Multiply, new Reference(Level, place), flow.Rate) };
        foreach (var (state, size) in Model.States.Zip(InfectionFreeState.Of(Model))
            .Where(pair => pair.First.InfectionFree is not null))
            draft.States[state.Name] = state with { InfectionFree = new Literal(size) };
    }
}
