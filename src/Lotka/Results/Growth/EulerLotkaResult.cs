using Lotka.Models;
using Lotka.Planning;
using Lotka.Views;

namespace Lotka.Results;

/// <summary>The R0 that a model's Euler–Lotka relation gives for one growth rate.</summary>
[TypeFormatterSource]
public sealed class EulerLotkaResult : IResult
{
    private readonly Model model;

    internal EulerLotkaResult(Model model, double lambda)
    {
        var relation = GrowthRelation.Of(model);
        (this.model, Lambda) = (model, lambda);
        R0 = relation.R0At(lambda) ?? throw OutOfRange(relation.LowestGrowthRate);
        Warnings = [.. GrowthRelation.Warnings(model)];
        Notes = [.. GrowthRelation.IdleValues(model)];
    }

    /// <summary>The growth rate, per day.</summary>
    public double Lambda { get; }

    /// <summary>R0 at that rate.</summary>
    public double R0 { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes { get; }

    /// <inheritdoc/>
    public View View =>
        View.Sentences($"R0 = {Wording.Number(R0, 4)} at λ = {Wording.Exact(Lambda)} a day, in {model.Name}.");

    /// <inheritdoc/>
    public string ToJson() => JsonText.Of(new EulerLotkaJson(Lambda, R0), GrowthTypes.Default);

    /// <summary>The warnings, and R0 in a sentence.</summary>
    public override string ToString() => View.Of(this).ToString();

    private InputException OutOfRange(double lowest) => new(Advice.Setting("lambda", Wording.Exact(Lambda))
        + (Lambda > 0
            ? " is too large for any finite R0. Give a rate per day, such as 0.02."
            : $" is outside the range of the Euler-Lotka relation, which in {model.Name} holds only above "
                + $"{Wording.Number(lowest, 4)} a day: cases cannot keep falling faster than the slowest infections "
                + $"end. Check that the rate is per day, or change the model's rates with {Advice.Setting("set")}."));
}
