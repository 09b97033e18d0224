using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>
/// One of the terms whose sum is a log posterior: a prior, a latent process or a stream of observations.
/// </summary>
internal interface IPosteriorTerm
{
    /// <summary>The part that needs no solution of the model; null if there is none.</summary>
    Node? Initial => null;

    /// <summary>Writes the parts that arise along the solution.</summary>
    void AddTo(LogSum sum)
    {
    }

    /// <summary>Appends the iterations of any stages of its own.</summary>
    void AddTo(Schedule schedule)
    {
    }

    /// <summary>Turns its part of a solved position into that of a draw, where the two differ.</summary>
    void Complete(Span<double> draw, ParameterLayout layout, Runner runner, int lane)
    {
    }
}

/// <summary>A log density to which terms add, in any stages of a computation.</summary>
internal sealed class LogSum(Computation computation, Node initial)
{
    public Node Total { get; } = computation.Variable(initial);

    // A stage sets a variable once, so a second addition joins the first.
    public void Add(Stage stage, Node term)
    {
        if (stage.Updates.FindIndex(update => update.Variable == Total) is >= 0 and var place)
            stage.Updates[place] = (Total, stage.Updates[place].Value + term);
        else
            stage.Set(Total, Total + term);
    }
}
