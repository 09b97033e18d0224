using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>
/// Turns ρ, the log of the R0 that transmission is heading for, into the model's transmission parameter.
/// </summary>
internal sealed class TransmissionScale
{
    private readonly ModelGraph formulas;
    private readonly string parameter;
    private readonly double power;
    private readonly Node unit;

    public TransmissionScale(ModelGraph formulas)
    {
        this.formulas = formulas;
        var model = formulas.Model;
        var marked = model.WithRole(ParameterRole.Transmission)
            ?? throw new InputException($"{model.Name} has no parameter marked [transmission]. "
                + "Mark the one that changes with the seasons, such as mosquitoes per person.");
        parameter = marked.Name;

        double R0(double value) => NextGeneration.Of(model.With([new(parameter, value)])).R0;
        double one = R0(1);
        if (one == 0)
            throw new InputException($"Infection cannot spread in {model.Name} at these values: "
                + $"R0 is 0 whatever {parameter} is. Check for a rate that is set to zero.");
        power = Math.Round(Math.Log2(R0(2) / one), 9);
        if (!(power != 0 && Math.Abs(Math.Log2(R0(0.125) / one) + 3 * power) < 1e-6))
            throw marked.Place.Error($"R0 is not in proportion to {parameter} or to a power of it, "
                + "so it cannot carry a transmission curve. Mark a parameter that only scales transmission.");

        // R0 = K·value^power, where K is R0 at a value of 1.
        var k = Linearisation.Of(formulas.With(parameter, formulas.Graph.One)).R0();
        unit = k.Power(formulas.Graph.Constant(-1 / power));
    }

    public Node Value(Node rho) => unit * (rho / power).Exp();

    public ModelGraph At(Node rho) => formulas.With(parameter, Value(rho));
}
