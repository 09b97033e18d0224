using Lotka.Analysis;
using Lotka.Models;
using Lotka.Numerics;
using MathNet.Numerics.Distributions;

namespace Lotka.Planning;

/// <summary>
/// Turns a growth rate's interval into R0's: at a model's own rates, and with those rates drawn from their ranges.
/// </summary>
internal sealed class GrowthRelation
{
    private const int Draws = 1000;

    private readonly NextGeneration relation;

    // A Latin hypercube: each rate log-uniform in its range, and a standard normal score for λ.
    private readonly NextGeneration[] drawn = new NextGeneration[Draws];
    private readonly double[] scores;

    /// <exception cref="InputException">The model has no relation between λ and R0.</exception>
    public GrowthRelation(Model model, long seed)
    {
        (Model, relation) = (model, Of(model));
        var random = new RandomStream(seed).Split("assumptions");

        // A family whose members are all alike is drawn as one. Where they differ, they are the user's own figures.
        Parameter[] uncertain =
        [
            .. model.Parameters.GroupBy(parameter => parameter.Family)
                .Where(members => members.All(member =>
                    member is { Range: not null, IsSet: false } && member.Value == members.First().Value))
                .Select(members => members.First()),
        ];
        var family = new RelationFamily(model, Array.ConvertAll(uncertain, parameter => parameter.Family));
        double[][] values = Array.ConvertAll(uncertain, parameter => Strata(random,
            share => parameter.Range!.Low * Math.Pow(parameter.Range.High / parameter.Range.Low, share)));
        for (int draw = 0; draw < Draws; draw++)
            drawn[draw] = family.At(Statistics.Column(values, draw));
        scores = Strata(random, share => Normal.InvCDF(0, 1, share));
    }

    public Model Model { get; }

    public static NextGeneration Of(Model model) => NextGeneration.Of(model) switch
    {
        _ when model.IsDiscrete => throw new InputException($"{model.Name} goes in steps of no stated length, "
            + "so a growth rate per day gives it no R0. Choose a model in continuous time."),
        { R0: > 0 } relation => relation,
        _ => throw new InputException($"Infection cannot spread in {model.Name} at these values, "
            + "so no R0 follows from a growth rate. Check for a parameter that is set to zero."),
    };

    /// <summary>What a user should know of an R0 that this model gives for a growth rate.</summary>
    public static IEnumerable<string> Warnings(Model model) => model.UsesTime
        ? ModelWarnings.Of(model)
            .Append($"The rates of {model.Name} change with time. R0 from a growth rate takes those of day 0.")
        : ModelWarnings.Of(model);

    /// <summary>A note on each value that was set, and that does not change the relation.</summary>
    public static IEnumerable<string> IdleValues(Model model)
    {
        // Transmission cancels from the relation unless it scales only some of the infections.
        static double? AtSomeGrowth(Model model) => Of(model).R0At(0.01);
        bool Cancels(Parameter parameter) => parameter.Role == ParameterRole.Transmission
            && AtSomeGrowth(model.Scaled(parameter.Name, 0.5)) / AtSomeGrowth(model) is > 1 - 1e-9 and < 1 + 1e-9;
        return model.Parameters.Any(parameter => parameter.IsSet)
            ? model.IdleValues("the growth rate gives the level of transmission", Cancels).Concat(model.UnusedValues())
            : [];
    }

    /// <summary>Null, or with a null end, outside the relation's range.</summary>
    public Estimate? R0(Estimate lambda)
    {
        double? At(double? end) => end is null ? null : relation.R0At(end.Value);
        return At(lambda.Value) is { } r0 ? new Estimate(r0, At(lambda.Lower), At(lambda.Upper)) : null;
    }

    /// <summary>λ is drawn from a normal with a width of its own on each side, so that it keeps its interval.</summary>
    public Estimate? R0WithAssumptions(Estimate lambda)
    {
        if (lambda.Upper is not { } upper)
            return null;
        double[] sample = new double[Draws];
        for (int draw = 0; draw < Draws; draw++)
        {
            double end = scores[draw] < 0 ? lambda.Lower ?? double.NaN : upper;
            sample[draw] =
                drawn[draw].R0At(lambda.Value + (end - lambda.Value) * Math.Abs(scores[draw]) / 1.959964) ?? double.NaN;
        }
        return Statistics.Summarise(sample);
    }

    private static double[] Strata(RandomStream random, Func<double, double> quantile)
    {
        double[] values = new double[Draws];
        for (int draw = 0; draw < Draws; draw++)
        {
            int other = (int)(random.Uniform() * (draw + 1));
            (values[draw], values[other]) = (values[other], quantile((draw + 0.5) / Draws));
        }
        return values;
    }
}
