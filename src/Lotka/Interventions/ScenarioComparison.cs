using Lotka.Data;
using Lotka.Interventions;
using Lotka.Results;
using Lotka.Views;

namespace Lotka.Fitting;

/// <summary>Scenarios side by side, all on the same draws.</summary>
[TypeFormatterSource]
public sealed class ScenarioComparison : IResult, IViewable
{
    internal ScenarioComparison(BaseCase baseCase, ScenarioFile file, ScenarioResult baseline) =>
        (BaseCase, File, Baseline) = (baseCase, file, baseline);

    /// <summary>With no intervention.</summary>
    public ScenarioResult Baseline { get; }

    /// <summary>In the file's order.</summary>
    public IReadOnlyList<ScenarioResult> Scenarios { get; internal init; } = [];

    /// <summary>The coverages that avert the most within the file's budget; null if it has none.</summary>
    public ScenarioResult? BestMix { get; internal init; }

    /// <summary>What was assumed, such as transmission after the data.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Reasons for caution, such as a fit that did not converge.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal BaseCase BaseCase { get; }

    internal ScenarioFile File { get; }

    internal IReadOnlyList<Period> Periods { get; init; } = [];

    /// <summary>The year whose transmission R0 is taken at.</summary>
    internal Period? R0Year { get; init; }

    internal int Draws { get; init; }

    /// <summary>The <see cref="SeasonFlags"/> of the fit that limit what can be said of R0.</summary>
    internal IReadOnlyList<string> Flags { get; init; } = [];

    internal bool CanShowBelow => Threshold.CanShowBelow(Flags);

    internal AssumedRange? Assumed { get; init; }

    internal ScenarioResult[] Alternatives => BestMix is null ? [.. Scenarios] : [.. Scenarios, BestMix];

    /// <inheritdoc/>
    public View View => ScenarioView.Of(this);

    IReadOnlyList<string> IResult.Notes => BaseCase.Fit is null ? [.. BaseCase.Model.UnusedValues(), .. Notes] : Notes;

    View IViewable.View => View.Join(View.Of(this), View.Sentences(((IResult)this).Notes));

    /// <inheritdoc/>
    public string ToJson() => JsonText.Of(ScenarioJson.Of(this), ScenarioJsonContext.Default);

    /// <summary>The scenarios as a table, with any warnings and notes.</summary>
    public override string ToString() => ((IViewable)this).View.ToString();
}
