namespace Lotka.Models;

public sealed partial class Model
{
    /// <summary>
    /// The line to name for a fault in a compartment's balance. That is the compartment's own, unless the fault came
    /// with a model that extends the one which declares it.
    /// </summary>
    /// <param name="hasFault">Whether a model that this one extends has the same fault.</param>
    internal Place PlaceOfFault(string compartment, Func<Model, bool> hasFault)
    {
        var (state, own) = (States[IndexOfState(compartment)], texts[^1].Body);
        bool IsOwn(Place place) => own.Count > 0 && place.File == texts[^1].File && place.Line >= own[0][0].Place.Line;
        if (texts.Count == 1 || IsOwn(state.Place))
            return state.Place;
        if (ParentWith(hasFault) is { } parent)
            return parent.PlaceOfFault(compartment, hasFault);

        // The likeliest first: its births and deaths, those of its population, what their rates use, and its other
        // flows.
        Flow[] open = [.. Flows.Where(flow => (flow.From is null || flow.To is null) && !flow.IsDeath
            && StateOf((flow.From ?? flow.To)!).Population == state.Population)];
        bool Touches(Flow flow) => flow.From?.Name == compartment || flow.To?.Name == compartment;
        var used = NamesUnder(open.Concat(Flows.Where(Touches)).Select(flow => flow.Rate));
        IEnumerable<Place> suspects =
        [
            .. open.Where(Touches).Select(flow => flow.Place),
            .. own.Where(line => line[0].Text == "remove" && line.Plain.Split(' ').Contains(compartment.Split('[')[0]))
                .Select(line => line[0].Place),
            .. open.Select(flow => flow.Place),
            .. Parameters.Where(parameter => used.Contains(parameter.Name)).Select(parameter => parameter.Place),
            .. Definitions.Where(definition => used.Contains(definition.Name)).Select(definition => definition.Place),
            .. Flows.Where(Touches).Select(flow => flow.Place),
            .. own.Select(line => line[0].Place),
        ];
        return suspects.FirstOrDefault(IsOwn, state.Place);
    }

    private Model? ParentWith(Func<Model, bool> hasFault)
    {
        try
        {
            return Rebuilt([.. texts.SkipLast(1)], []) is var parent && hasFault(parent) ? parent : null;
        }
        catch (InputException)
        {
            // It is no model without the lines that extend it.
            return null;
        }
    }
}
