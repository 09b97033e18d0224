using Lotka.Models;
using Lotka.Numerics;
using Lotka.Views;

namespace Lotka.Analysis;

/// <summary>
/// A model's thresholds and equilibria at its own parameter values. Rates are per day, or in discrete time per step.
/// A figure with no meaning for the model is null, and <see cref="Notes"/> says why.
/// </summary>
[TypeFormatterSource]
public sealed class AnalyzedModel : IResult, IViewable
{
    private const int MostPoints = 100_000;

    internal AnalyzedModel(AnalysisResult result) => Result = result;

    /// <summary>The model that was analysed.</summary>
    public Model Model => Result.Model;

    /// <summary>Host infections from one host infection, when all others are susceptible.</summary>
    public double? R0 => Result.Analysis.R0;

    /// <summary>The growth rate while infection is rare: the root of the Euler–Lotka equation.</summary>
    public double? Lambda => Result.Analysis.GrowthRate;

    /// <summary>The mean time from a host's infection to the host infections that it causes.</summary>
    public double? GenerationTime => Result.Analysis.GenerationTime;

    /// <summary>Each compartment and output when there is no infection.</summary>
    public IReadOnlyDictionary<string, double>? InfectionFree => Named(Result.Analysis.InfectionFree);

    /// <summary>
    /// Each compartment and output in the state that a little infection leads to; null when infection cannot persist.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Endemic => Named(Result.Analysis.Endemic);

    /// <summary>d log R0 / d log p for each parameter that has one.</summary>
    public IReadOnlyDictionary<string, double> Elasticities =>
        Result.Elasticities.Where(pair => double.IsFinite(pair.Value)).ToDictionary();

    /// <summary>The chance that the infections from one new case die out.</summary>
    public double? ExtinctionProbability => Result.Extinction?.Probability;

    /// <summary>Each parameter's share of the variance of R0, alone and in all; null unless the settings ask.</summary>
    public IReadOnlyDictionary<string, (double First, double Total)>? Sobol =>
        Result.Sobol?.Indices.ToDictionary(index => index.Name, index => (index.First.Value, index.Total.Value));

    /// <summary>Why a figure is missing, what limits the others, and likely slips in the model's text.</summary>
    public IReadOnlyList<string> Notes => [.. Result.Notes, .. Result.Warnings];

    internal AnalysisResult Result { get; }

    IReadOnlyList<string> IResult.Notes => [.. Result.Notes, .. AnalysisNotes.Idle(Result)];

    IReadOnlyList<string> IResult.Warnings => Result.Warnings;

    View IResult.View => View.Join(new AnalysisTables(Result).All(withElasticities: true)
        .Select(table => View.Table("", table.Headings, table.Rows))
        .Prepend(View.Sentences($"{Model.Name}: {Model.Description}")));

    View IViewable.View => View.Join(new AnalysisTables(Result).All(withElasticities: false)
        .Select(table => View.Table(table.Title, table.Headings, table.Rows))
        .Append(View.Sentences(Notes)));

    /// <summary>F, V and the next-generation matrix.</summary>
    /// <param name="eachHop">
    /// Whether the infection of a vector also counts as new. With one vector, the spectral radius is then the
    /// square root of R0.
    /// </param>
    /// <exception cref="InputException">The model has no finite R0.</exception>
    public NextGenerationMatrix NextGeneration(bool eachHop = false)
    {
        var (relation, linear) = (Relation(), Result.Analysis.Linear!);
        var (hops, weight) = (Analysis.NextGeneration.Values(linear.Hops), eachHop ? 1 : 0);
        string[] names = Array.ConvertAll(linear.States, state => Model.States[state].Name);
        return new(names, relation.F.Plus(weight, hops), relation.V.Plus(weight, hops));
    }

    /// <summary>
    /// The generation kernel Φ, as the column <c>kernel</c>: host infections a day from a host infected that long ago.
    /// </summary>
    /// <exception cref="InputException">Infection cannot spread, or the days are not 1 to 100,000.</exception>
    public Curves Kernel(int days)
    {
        double[] kernel = Result.KernelFor(Within(days, 1, "days")) ?? throw CannotSpread();
        return new(Model.TimeUnit, [.. kernel.Select((_, day) => (double)day)], [("kernel", kernel)])
        {
            Notes = kernel.Length > days ? []
                : ["The kernel ends early: a rate is too fast or a delay too short to go on."],
        };
    }

    /// <summary>The R0 at which infection would grow at this rate; null when no R0 gives it.</summary>
    /// <exception cref="InputException">The model has no finite R0 above zero.</exception>
    public double? R0At(double lambda) => Relation().R0At(lambda);

    /// <summary>The growth rate if transmission were scaled to give this R0; null unless that is above zero.</summary>
    /// <exception cref="InputException">The model has no finite R0 above zero.</exception>
    public double? LambdaAt(double r0) =>
        Relation().GrowthRateAt(r0) is var lambda && double.IsFinite(lambda) ? lambda : null;

    /// <summary>The nearest value of a parameter at which R0 is 1; null when there is none.</summary>
    /// <exception cref="InputException">The model has no such parameter.</exception>
    public double? Critical(string parameter) => CriticalValue.Of(Model, parameter).Value;

    /// <summary>
    /// The columns <c>R0</c>, <c>lambda</c> and the model's outputs, or with none its compartments, at even steps of a
    /// parameter. Those are at the endemic state, or where R0 is 1 or less at the infection-free one.
    /// </summary>
    /// <exception cref="InputException">The model has no such parameter, or the range is impossible.</exception>
    public Curves Sweep(string parameter, double low, double high, int points = 101)
    {
        var axis = SweepAxis.Of(Model, parameter, low, high, Within(points, 2, "points"));
        var sweep = Analysis.Sweep.Of(Model, [axis], Workers.Of(null));
        double[] Column(Func<SweepPoint, double?> value) =>
            Array.ConvertAll(sweep.Points, point => value(point) ?? double.NaN);
        return new(parameter, axis.Values,
        [
            ("R0", Column(point => point.R0)), ("lambda", Column(point => point.GrowthRate)),
            .. sweep.Measures.Select(name =>
                (name, Column(point => point.Settled?.GetValueOrDefault(name, double.NaN)))),
        ]);
    }

    /// <inheritdoc/>
    public string ToJson() => AnalysisJson.Of(Result);

    /// <summary>The thresholds, equilibria, their stability and whatever the settings asked for, as tables.</summary>
    public override string ToString() => ((IViewable)this).View.ToString();

    internal static int Within(int count, int least, string what) => count >= least && count <= MostPoints
        ? count
        : throw new InputException($"{what} is {Wording.Exact(count)}. Give {least} to {Wording.Count(MostPoints)}.");

    private NextGeneration Relation() => R0 > 0 ? Result.Analysis.Relation : throw CannotSpread();

    private InputException CannotSpread() =>
        new($"{Model.Name} has no finite R0 above zero. {string.Join(' ', Result.Notes)}");

    private Dictionary<string, double>? Named(double[]? state) => state is null
        ? null
        : Model.States.Select((compartment, index) => (compartment.Name, state[index]))
            .Concat(Result.Analysis.Outputs(state)).ToDictionary();
}
