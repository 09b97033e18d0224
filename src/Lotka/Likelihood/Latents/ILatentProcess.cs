using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>Values through time that a fit infers along with its unknowns. They are one block of a draw.</summary>
internal interface ILatentProcess
{
    /// <summary>What the draws call its values.</summary>
    string Name { get; }

    /// <summary>Its part of the log posterior, which also hands its values to the model.</summary>
    IPosteriorTerm Term(Dynamics dynamics);

    int Size(TimeGrid grid);

    /// <summary>Values without end from its prior, given the unknowns of a draw.</summary>
    IEnumerable<double> FromPrior(Problem problem, double[] draw, RandomStream random);
}
